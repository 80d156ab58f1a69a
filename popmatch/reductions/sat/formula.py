"""A formula in conjunctive normal form, typed or in DIMACS."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from popmatch.support.errors import InputError
from popmatch.support.wording import quote

_MOST_PARTS = 30_000
_TOKEN = re.compile(r"\|\||&&|\\/|/\\|\w+|\S")
_MEANING = {
    **dict.fromkeys(("|", "||", "∨", "\\/", "+", "or"), "or"),
    **dict.fromkeys(("&", "&&", "∧", "/\\", "*", "and"), "and"),
    **dict.fromkeys(("~", "!", "¬", "-", "−", "not"), "not"),
    "(": "(",
    ")": ")",
}
_FORM = 'Write clauses joined by "&", such as (x | y | ~z) & (~x | z).'
_MIXED = f"Put each clause in brackets, or rewrite the formula in conjunctive normal form. {_FORM}"
_DIMACS_HEADER = re.compile(r"(?mi)^[ \t]*p[ \t]+cnf\b")


@dataclass(frozen=True)
class Formula:
    """A Boolean formula in conjunctive normal form: an "and" of clauses, each an "or" of literals.

    The constructor raises `InputError` if there is no clause, a clause is empty or has a literal of
    no variable, or there are more than 30,000 variables and literals.

    Attributes:
        variables: The names of the variables.
        clauses: Each clause's literals, numbered as in DIMACS: i stands for `variables[i - 1]`, and
            -i for its negation.

    Example:
        >>> from popmatch.reductions import Formula
        >>> print(Formula(("x", "y"), ((1, -2), (2,))))
        (x ∨ ¬y) ∧ (y)
    """

    variables: tuple[str, ...]
    clauses: tuple[tuple[int, ...], ...]

    def __post_init__(self) -> None:
        if not self.clauses:
            raise InputError(f"The formula has no clause. {_FORM}")
        _refuse_oversize(len(self.variables) + sum(map(len, self.clauses)))
        for at, clause in enumerate(self.clauses, start=1):
            if not clause or not all(0 < abs(x) <= len(self.variables) for x in clause):
                raise InputError(f"clause {at}: give it one or more literals of known variables.")

    @staticmethod
    def parse(text: str) -> "Formula":
        """Read a formula that is typed out or in DIMACS CNF.

        Args:
            text: Clauses such as "(x | y | ~z) & ~x", for which "∨ ∧ ¬" and "or", "and", "not" work
                too; or the content of a DIMACS file. Clauses may have any width.

        Returns:
            The formula. Typed variables are sorted by name, and those of DIMACS are x1, x2, ….

        Raises:
            InputError: The text is malformed, is not in conjunctive normal form, has a constant
                such as "true", or has more than 30,000 variables and literals.

        Cost:
            About linear in the length of the text.

        Source:
            docs/reductions.md, under "Input".

        Example:
            >>> from popmatch.reductions import Formula
            >>> print(Formula.parse("(x or not y) and y"))
            (x ∨ ¬y) ∧ (y)
            >>> Formula.parse("p cnf 2 1\\n1 -2 0").clauses
            ((1, -2),)
        """
        dimacs = _DIMACS_HEADER.search(text) or re.fullmatch(r"[-\d\s]*\s0\s*", text)
        return _dimacs(text) if dimacs else _typed(text)

    def is_satisfied_by(self, assignment: Mapping[str, bool]) -> bool:
        return all(any(self.is_true(x, assignment) for x in clause) for clause in self.clauses)

    def is_true(self, literal: int, assignment: Mapping[str, bool]) -> bool:
        return bool(assignment[self.variables[abs(literal) - 1]]) == (literal > 0)

    @cached_property
    def symbols(self) -> tuple[str, ...]:
        """What each variable is called inside the names of the gadgets' vertices.

        They keep their own names if all are short and none looks like a clause's (c1, c2, …).
        Otherwise they become x1, x2, …, where one that has such a name already keeps it.
        """
        if all(re.fullmatch(r"(?!c\d)[A-Za-z]\d{0,5}", name) for name in self.variables):
            return self.variables
        own = {name for name in self.variables if re.fullmatch(r"x\d{1,5}", name)}
        unused = (f"x{at}" for at in range(1, len(self.variables) + 1) if f"x{at}" not in own)
        return tuple(name if name in own else next(unused) for name in self.variables)

    def written(self, literal: int) -> str:
        return ("¬" if literal < 0 else "") + self.variables[abs(literal) - 1]

    def __str__(self) -> str:
        return " ∧ ".join(f"({' ∨ '.join(map(self.written, clause))})" for clause in self.clauses)


def _refuse_oversize(parts: int) -> None:
    if parts > _MOST_PARTS:
        raise InputError(
            f"The formula has over {_MOST_PARTS:,} variables and literals. Shorten it."
        )


def _typed(text: str) -> Formula:
    clauses: list[list[tuple[str, bool]]] = [[]]
    # The operators met in the whole text, and then in each open bracket. No "and" may be under an
    # "or", so an "or" counts in the brackets within it, and an "and" in the brackets around it.
    operators: list[set[str]] = [set()]
    wants_literal, positive = True, True
    # Numbers may name the variables, as in DIMACS. Among other names, 0 and 1 are truth values.
    named = any(not x.isdigit() and x.lower() not in _MEANING for x in re.findall(r"\w+", text))
    constants = {"true", "false", "0", "1"} if named else set()

    def refuse(at: int, fault: str) -> InputError:
        line, column = text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at)
        return InputError(f"line {line}, column {column}: {fault}")

    for count, token in enumerate(_TOKEN.finditer(text)):
        _refuse_oversize(count // 4)
        word, at = token[0], token.start()
        meaning = _MEANING.get(word.lower(), "name" if re.match(r"\w", word) else None)
        if meaning is None:
            raise refuse(at, f'{quote(word)} is not understood. Use "|", "&", "~" and brackets.')
        if wants_literal != (meaning in ("name", "not", "(")):
            missing = "a variable" if wants_literal else '"|" or "&"'
            raise refuse(at, f"{missing} is missing before {quote(word)}. Add it.")
        if word.lower() in constants:
            raise refuse(at, f"{quote(word)} is a constant. Simplify it away, or rename it.")
        if meaning == "name":
            clauses[-1].append((word, positive))
            wants_literal, positive = False, True
        elif meaning == "not":
            positive = not positive
        elif meaning == "(":
            if not positive:
                raise refuse(at, "only a variable can be negated. Move the negation inside.")
            operators.append(operators[-1] & {"or"})
        elif meaning == ")":
            if len(operators) == 1:
                raise refuse(at, '")" closes nothing. Remove it, or add "(".')
            inner = operators.pop()
            operators[-1] |= inner & {"and"}
        elif meaning == "or":
            if "and" in operators[-1]:
                raise refuse(at, f'this "|" comes after an "&", and is in no clause. {_MIXED}')
            operators[-1].add("or")
            wants_literal = True
        else:
            if "or" in operators[-1]:
                raise refuse(at, f'this "&" is inside a clause. {_MIXED}')
            operators[-1].add("and")
            clauses.append([])
            wants_literal = True
    if not text.strip():
        raise InputError(f"The formula is empty. {_FORM}")
    if wants_literal or len(operators) > 1:
        raise refuse(
            len(text.rstrip()), "add the missing " + ("variable." if wants_literal else '")".')
        )
    names = sorted({name for clause in clauses for name, _ in clause}, key=_naturally)
    number = {name: at for at, name in enumerate(names, start=1)}
    signed = (
        tuple(number[x] if plain else -number[x] for x, plain in clause) for clause in clauses
    )
    return Formula(tuple(names), tuple(signed))


def _naturally(name: str) -> tuple[str, int, str]:
    return name.rstrip("0123456789"), len(name), name


def without_comments(text: str) -> str:
    """Take the comment lines out of a DIMACS file. A typed formula has none, and is kept."""
    return re.sub(r"(?mi)^[ \t]*c.*\n?", "", text) if _DIMACS_HEADER.search(text) else text


def _dimacs(text: str) -> Formula:
    declared: tuple[int, int] | None = None
    clauses: list[list[int]] = [[]]
    for number, line in enumerate(text.split("\n"), start=1):
        words = line.split()
        if words and words[0] == "%":
            break
        if not words or words[0].lower().startswith("c"):
            continue
        if words[0].lower() == "p":
            if len(words) != 4 or not all(re.fullmatch("[0-9]{1,9}", x) for x in words[2:]):
                raise InputError(f'line {number}: write the header as "p cnf VARIABLES CLAUSES".')
            declared = int(words[2]), int(words[3])
            continue
        for word in words:
            if not re.fullmatch("[-+]?[0-9]{1,9}", word):
                raise InputError(f"line {number}: {quote(word)} is not a literal. Write a number.")
            if declared and abs(int(word)) > declared[0]:
                raise InputError(
                    f"line {number}: variable {abs(int(word))} is past the header's {declared[0]}. "
                    "Correct one of them."
                )
            if int(word):
                clauses[-1].append(int(word))
            elif not clauses[-1]:
                raise InputError(f"line {number}: a clause is empty. Remove the extra 0.")
            else:
                clauses.append([])
        _refuse_oversize(len(clauses))
    found = tuple(tuple(clause) for clause in clauses if clause)
    if declared and declared[1] != len(found):
        raise InputError(
            f"The header promises {declared[1]:,} clauses, but there are {len(found):,}. "
            "Correct the header, or end each clause with 0."
        )
    count = declared[0] if declared else max((abs(x) for c in found for x in c), default=0)
    _refuse_oversize(count)
    return Formula(tuple(f"x{at}" for at in range(1, count + 1)), found)
