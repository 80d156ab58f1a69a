"""Driving the app in Chromium."""

from playwright.sync_api import expect

VIEW = "document.querySelector('.pm-canvas').view"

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
_POINT_OF = f"""([u, v]) => {{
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


def wait_until_kept(page):
    shelf = "globalThis.popmatchShelf"
    now = f"{shelf}.rest.of + {shelf}.rest.rest + {shelf}.rest.lessons"
    page.wait_for_function(f"{shelf}.saved === {now}")


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label, exact=True).click()
    return started.value.path()


class Explorer:
    def __init__(self, page, url):
        self.page, self.errors, self.requests = page, [], []
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("request", lambda request: self.requests.append(request.url))
        page.goto(url)
        self.wait_until_restored()

    def wait_until_restored(self):
        page = self.page
        page.wait_for_function("document.querySelector('.pm-canvas')?.view.at", timeout=60_000)
        page.wait_for_function("(globalThis.popmatchShelf?.rest?.phase ?? 'load') !== 'load'")
        self.settle()

    def cell(self, title):
        return self.page.locator(f'[data-cell="{title}"]')

    def legend(self, layer):
        return self.page.locator(f'[data-layer="{layer}"]')

    def expect_counts(self, **counts):
        for layer, count in counts.items():
            expect(self.legend(layer).locator("b")).to_have_text(str(count))

    def expect_title(self, title):
        expect(self.page.locator(".pm-heading h1")).to_have_text(title)
        self.settle()

    def settle(self):
        expect(self.page.locator(".stApp")).to_have_attribute(
            "data-test-script-state", "notRunning"
        )
        self.page.evaluate(
            "new Promise((x) => requestAnimationFrame(() => requestAnimationFrame(x)))"
        )

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label).click()
        self.page.get_by_role("combobox", name=label).fill(option)
        self.page.get_by_role("option", name=option, exact=True).click()

    def open_sample(self, name):
        self.choose("Sample", name)
        self.expect_title(name)

    def enter(self, label, value):
        field = self.page.get_by_role("spinbutton", name=label, exact=True)
        field.fill(str(value))
        field.press("Enter")

    def upload(self, name, text):
        self.upload_together({name: text})

    def upload_together(self, texts):
        files = [{"name": x, "mimeType": "text/plain", "buffer": texts[x].encode()} for x in texts]
        self.page.locator("input[type=file]").first.set_input_files(files)

    def point(self, u, v=None):
        return self.page.evaluate(_POINT_OF, [u, v])

    def click(self, u, v=None):
        self.page.mouse.click(*self.point(u, v))

    def colours_along(self, u, v, offset=0):
        return self.page.evaluate(_COLOURS_ALONG, [u, v, offset])
