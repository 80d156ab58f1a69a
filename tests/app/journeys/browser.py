"""Driving the app in Chromium."""

from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

from playwright.sync_api import TimeoutError as PlaywrightTimeoutError
from playwright.sync_api import expect

from popmatch.formats.links import pack
from tests.app.waiting import wait_until

# Only so that a failure ends, on however busy a machine.
PATIENCE_MILLISECONDS = 90_000
LAPTOP = {"width": 1366, "height": 768}
VIEW = "document.querySelector('.pm-canvas').view"
IS_KEPT = "(({ saved, rest }) => saved === rest.of + rest.rest + rest.progress)(popmatchShelf)"

expect.set_options(timeout=PATIENCE_MILLISECONDS)

# With no graphics card, Streamlit's spinners and fades take a quarter of a page's load.
# The canvas keeps its transition, by which it learns of a new theme.
_STILL_ANIMATIONS = """{
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`
    *, ::before, ::after { animation-duration: 0s !important }
    :not(.pm-canvas) { transition-duration: 0s !important }
  `);
  document.adoptedStyleSheets.push(sheet);
}"""

SIGNS_OF_PAGES = {
    "Explore": ".pm-checklist",
    "Build": "textarea",
    "Budget": ".pm-findings",
    "Algorithms": ".pm-code",
    "Reductions": ".pm-source",
    "Learn": ".pm-task",
}

# The pixels along an edge, by how many are close to each colour of the theme.
_COLOURS_ALONG = f"""([u, v, offset]) => {{
  const view = {VIEW}, canvas = view.chrome.surface.querySelector("canvas");
  const [from, to] = [u, v].map((name) => view.at[view.nodes.find((x) => x.name === name).id]);
  const ratio = canvas.width / canvas.clientWidth, found = {{}};
  const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  for (let step = 40; step < length - 40; step++) {{
    const point = view.network.canvasToDOM({{
      x: from.x + ((to.x - from.x) * step + (from.y - to.y) * offset) / length,
      y: from.y + ((to.y - from.y) * step + (to.x - from.x) * offset) / length,
    }});
    const at = 4 * (Math.floor(point.y * ratio) * canvas.width + Math.floor(point.x * ratio));
    for (const role of Object.keys(view.data.colours)) {{
      const rgb = view.theme[role].match(/\\w\\w/g).map((hex) => parseInt(hex, 16));
      if (pixels[at + 3] > 100 && rgb.every((x, i) => Math.abs(x - pixels[at + i]) < 10))
        found[role] = (found[role] ?? 0) + 1;
    }}
  }}
  return found;
}}"""

# The point of an edge that is farthest from all other edges, or the middle of a vertex.
POINT_OF = f"""([u, v]) => {{
  const view = {VIEW}, box = view.chrome.surface.getBoundingClientRect();
  const [from, to] = [u, v ?? u].map((name) => view.at[view.nodes.find((x) => x.name === name).id]);
  const on = (share, p, q) => ({{ x: p.x + (q.x - p.x) * share, y: p.y + (q.y - p.y) * share }});
  const others = view.visible.map((x) => [view.at[x.u], view.at[x.v]])
    .filter((ends) => !(ends.includes(from) && ends.includes(to)));
  const room = (p) => Math.min(...others.map(([a, b]) =>
    Math.abs((b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x))
    / Math.hypot(b.x - a.x, b.y - a.y)));
  const points = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78].map((share) => on(share, from, to));
  const point = view.network.canvasToDOM(points.reduce((p, q) => (room(q) > room(p) ? q : p)));
  return [box.left + point.x, box.top + point.y];
}}"""

# What can be clicked on the screen as it stands, below the header. A menu and its arrow are one.
_CONTROLS = """() => {
  const header = "[data-testid=stHeader], [data-testid=stSidebarHeader], .st-key-history, "
    + ".st-key-export, .pm-phone-pages, a[href^='#']";
  const clickable = "button, a[href], select, summary, textarea, input:not([type=file]), "
    + "[role=slider], [data-choice], .legendtoggle";
  const inView = (x) => {
    const box = x.getBoundingClientRect();
    return x.checkVisibility({ visibilityProperty: true }) && box.width && box.top < innerHeight;
  };
  const isArrow = (x) => x.matches("[data-testid=stSelectbox] button[aria-haspopup]");
  return [...document.querySelectorAll(clickable)]
    .filter((x) => inView(x) && !x.closest(header) && !isArrow(x))
    .map((x) => x.ariaLabel || x.textContent || x.parentElement.textContent);
}"""


@contextmanager
def new_profile(browser, **options):
    """A browser that has never been to the app."""
    with browser.new_context(**{"viewport": LAPTOP} | options) as profile:
        profile.set_default_timeout(PATIENCE_MILLISECONDS)
        profile.add_init_script(_STILL_ANIMATIONS)
        yield profile


def link_to(document, **settings):
    """The end of a share link."""
    workspace = {"settings": {"budget": document.get("budget")} | settings}
    return "#s=" + pack({"version": 1, "instance": document, "workspace": workspace})


def the_only(widget):
    """Until a run ends, a widget that it has replaced may still stand after the new one."""
    expect(widget).to_have_count(1)
    return widget.first


class Explorer:
    """One tab. At the end of a `with` block it is checked and closed."""

    def __init__(self, profile, url):
        self.page, self.errors, self.requests = profile.new_page(), [], []
        self.origin = f"http://{urlsplit(url).netloc}"
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.load(url)

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        if failure is None:
            self.assert_sound()
        self.page.close()

    def walk(self, *steps, together_with=()):
        """Each step is a function of the tabs, and starts where the one before it has ended."""
        tabs = self, *together_with
        for step in steps:
            step(*tabs)
            for tab in tabs:
                tab.settle()
                tab.assert_sound(f"after {step.__name__}")

    def assert_sound(self, when="at the end"):
        """The tab has had no error, and has asked no other host for anything."""
        page, local = self.page, (f"{self.origin}/", "data:", "blob:")
        failures = page.get_by_test_id("stException").or_(page.get_by_text("BidiComponent Error"))
        faults = [*self.errors, *failures.all_inner_texts()]
        faults += [x for x in self.requests if not x.startswith(local)]
        assert not faults, f"{when}: {faults}"

    def another_tab(self, path=""):
        return Explorer(self.page.context, self.origin + path)

    def load(self, url):
        self.page.goto(url)
        self.wait_until_restored()

    def refresh(self):
        self.settle()
        self.wait_until_kept()
        self.page.reload()
        self.wait_until_restored()

    def paste(self, link):
        """Into a tab that is on the link's page, where nothing loads anew."""
        epoch = self.page.evaluate(f"{VIEW}.data.epoch")
        self.page.goto(link)
        self.page.wait_for_function(
            f"document.querySelector('.pm-canvas')?.view.data.epoch > {epoch}"
        )
        self.settle()

    def open_document(self, document):
        """With no selection, switch or setting left over, and quicker than by the menu."""
        self.paste(self.page.url + link_to(document))

    def go_to(self, title):
        self.page.get_by_role("link", name=title, exact=True).click()
        expect(self.page.locator(SIGNS_OF_PAGES[title]).first).to_be_visible()
        self.settle()

    def wait_until_restored(self):
        page = self.page
        page.wait_for_function("document.querySelector('.pm-canvas')?.view.at")
        page.wait_for_function("(globalThis.popmatchShelf?.rest?.phase ?? 'load') !== 'load'")
        self.settle()

    def wait_until_kept(self):
        self.page.wait_for_function(IS_KEPT)

    @property
    def beside(self):
        return self.page.locator(".st-key-beside")

    @property
    def heading(self):
        return self.page.locator(".pm-heading")

    @property
    def lists(self):
        return self.page.get_by_role("textbox", name="Lists, best first")

    def button(self, label):
        return self.page.get_by_role("button", name=label)

    def number_field(self, label):
        return the_only(self.page.get_by_role("spinbutton", name=label, exact=True))

    def press(self, label):
        the_only(self.button(label)).click()

    def open_view(self, title):
        self.page.locator(".pm-tabs").get_by_role("button", name=title, exact=True).click()

    def download(self, label):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=label, exact=True).click()
        return started.value.path()

    def share_link(self):
        """Leaves the menu open."""
        self.press("Export and share")
        return self.page.get_by_test_id("stCode").inner_text().strip()

    def close_menu(self):
        self.page.keyboard.press("Escape")
        expect(self.page.get_by_test_id("stPopoverBody")).to_have_count(0)
        self.settle()

    def expect_answer(self, words):
        expect(self.page.locator(".pm-answer").first).to_contain_text(words)

    def unfold(self, title):
        """Opens a folded section, unless it is open."""
        section = self.page.locator("details", has=self.page.get_by_text(title, exact=True))
        if section.get_attribute("open") is None:
            section.locator("summary").click()
        self.settle()
        # Streamlit slides it open by a script, and what is inside moves until that ends.
        section.evaluate("(x) => Promise.allSettled(x.getAnimations().map((y) => y.finished))")

    def use_tool(self, title):
        """One of those in the canvas's menu, which a click on the picture closes."""
        if self.page.locator(".pm-menu").get_attribute("open") is None:
            self.page.locator(".pm-menu summary").click()
        self.page.get_by_title(title).click()

    def legend(self, layer):
        return self.page.locator(f'[data-layer="{layer}"]')

    def expect_counts(self, **counts):
        for layer, count in counts.items():
            expect(self.legend(layer).locator("b")).to_have_text(str(count))

    def expect_title(self, title):
        expect(self.page.locator(".pm-heading h1, h1 > span:first-child")).to_have_text(title)
        self.settle()

    def settle(self):
        expect(self.page.locator(".stApp")).to_have_attribute(
            "data-test-script-state", "notRunning"
        )
        self.page.evaluate(
            "new Promise((x) => requestAnimationFrame(() => requestAnimationFrame(x)))"
        )

    def choose(self, label, option):
        menu = self.page.get_by_role("combobox", name=label)

        def is_chosen():
            menu.click()
            menu.fill(option)
            # Any scrolling closes the menu, and a section that is still unfolding scrolls.
            with suppress(PlaywrightTimeoutError):
                self.page.get_by_role("option", name=option, exact=True).click(timeout=10_000)
                return True

        wait_until(is_chosen)

    def open_sample(self, name):
        self.choose("Sample", name)
        self.expect_title(name)

    def enter(self, label, value):
        field = self.number_field(label)
        field.fill(str(value))
        field.press("Enter")

    def upload(self, name, text):
        self.upload_together({name: text})

    def upload_together(self, texts):
        files = [{"name": x, "mimeType": "text/plain", "buffer": texts[x].encode()} for x in texts]
        self.page.locator("input[type=file]").first.set_input_files(files)

    def point(self, u, v=None):
        return self.page.evaluate(POINT_OF, [u, v])

    def click(self, u, v=None):
        self.page.mouse.click(*self.point(u, v))

    def drag(self, vertex, right, down):
        x, y = self.point(vertex)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + right, y + down, steps=5)
        self.page.mouse.up()

    def controls(self):
        """The names of the controls on the first screen."""
        return self.page.evaluate(_CONTROLS)

    def colours_along(self, u, v, offset=0):
        return self.page.evaluate(_COLOURS_ALONG, [u, v, offset])
