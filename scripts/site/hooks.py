"""What MkDocs needs to turn the manual into a site that stands alone.

The pages are written for a git host, where a link may lead to any file of the checkout. Here each
such file becomes a page too, and the link is led to it. The references are added, and at the end
every link in the HTML is checked.
"""

import json
import logging
import posixpath
import re
import subprocess
from functools import cache
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import griffe
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import event_priority
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page
from pygments.lexers import find_lexer_class_for_filename

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
log = logging.getLogger("mkdocs.hooks")

# The paths of the checkout that have a place of their own in the site.
PLACES = {
    "CHANGELOG.md": "changelog.md",
    "CONTRIBUTING.md": "contributing.md",
    "include/nearfar": "reference/cpp.md",
    "python/nearfar": "reference/python.md",
    "web/library/nearfar.d.ts": "reference/javascript.md",
}
# Code is matched first, so that what looks like a link within it is left alone.
LINK = re.compile(
    r'(?P<code>^```.*?^```|`[^`\n]*`)|(?P<lead>\]\(|\b(?:src|href)=")(?P<path>[^)"#\s]+)',
    re.DOTALL | re.MULTILINE,
)


def on_files(files: Files, config: MkDocsConfig) -> Files:
    """Adds the references, and the files outside docs/ that the pages lead to."""

    def add(place: str, content: str | bytes) -> None:
        file = File.generated(config, place, content=content)
        if place.startswith("source/"):
            file.inclusion = InclusionLevel.NOT_IN_NAV
        files.append(file)

    def include(path: str) -> str:
        """The place in the site of a path of the checkout, which is added if it is new."""
        place, source = place_of(path), ROOT / path
        if place not in seen and source.exists() and not path.startswith(("docs/", "..")):
            seen.add(place)
            if source.suffix == ".md":
                add(place, relinked(path))
            elif source.is_dir():
                add(place, folder_page(path))
            else:
                add(place, source_page(path) if place.endswith(".md") else source.read_bytes())
        return place

    def relinked(path: str) -> str:
        """The text of a page, with each link leading to its target's place in the site."""

        def relink(match: re.Match[str]) -> str:
            if match["code"] or urlsplit(match["path"]).scheme:
                return match[0]
            target = posixpath.normpath(posixpath.join(posixpath.dirname(path), match["path"]))
            start = posixpath.dirname(place_of(path)) or "."
            return match["lead"] + posixpath.relpath(include(target), start)

        return LINK.sub(relink, (ROOT / path).read_text(encoding="utf-8"))

    written = files.documentation_pages()
    references = {
        "reference/cpp.md": cpp_reference(),
        "reference/python.md": python_reference(),
        "reference/javascript.md": javascript_reference(),
    }
    seen = set(references)
    for place, text in references.items():
        add(place, text)
    for file in written:
        file.content_string = relinked(f"docs/{file.src_uri}")
    include("CHANGELOG.md")
    include("CONTRIBUTING.md")
    add("assets/site.css", (HERE / "site.css").read_bytes())

    # Doxygen's pages are made last, but the list of headers links to them.
    for page in ["index.html", *map(doxygen_page, headers())]:
        add(f"reference/cpp/{page}", "")
    return files


def on_page_markdown(markdown: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    """Highlights the Python examples with their prompts and output."""
    return markdown.replace("```python\n>>>", "```pycon\n>>>")


@event_priority(-100)  # after the search has written its index
def on_post_build(config: MkDocsConfig) -> None:
    site = Path(config.site_dir)
    run_doxygen(site / "reference")
    let_search_work_from_file(site)
    check_links(site)


def place_of(path: str) -> str:
    if path in PLACES:
        return PLACES[path]
    if path.startswith("docs/"):
        return path.removeprefix("docs/")
    place = f"source/{path}".replace("/.", "/dot-")  # MkDocs passes over hidden files
    return place if path.endswith((".md", ".png", ".svg")) else f"{place}.md"


def highlighted(path: str) -> str:
    lexer = find_lexer_class_for_filename(path)
    language = lexer.aliases[0] if lexer else "text"
    return f"`````{language}\n{(ROOT / path).read_text(encoding='utf-8').rstrip()}\n`````\n"


def source_page(path: str) -> str:
    return f"# `{path}`\n\n{highlighted(path)}"


def folder_page(path: str) -> str:
    names = sorted(entry.name + "/" * entry.is_dir() for entry in (ROOT / path).iterdir())
    rows = "".join(f"- `{name}`\n" for name in names)
    return f"# `{path}`\n\nThis folder of the source holds:\n\n{rows}"


def headers() -> list[Path]:
    found = (ROOT / "include/nearfar").rglob("*.hpp")
    return sorted(found, key=lambda header: (len(header.parts), header))


def doxygen_page(header: Path) -> str:
    """Doxygen's name for a header's page. It has the folder too where two headers share a name."""
    is_shared = sum(other.name == header.name for other in headers()) > 1
    name = header.relative_to(ROOT / "include/nearfar").as_posix() if is_shared else header.name
    return name.replace("_", "__").replace("/", "_2").replace(".", "_8") + ".html"


def cpp_reference() -> str:
    rows = []
    for header in headers():
        opening = re.match(r"(//.*\n)*", header.read_text(encoding="utf-8"))
        purpose = " ".join(re.findall(r"// ?(.*)", opening[0] if opening else ""))
        name = header.relative_to(ROOT / "include").as_posix()
        rows.append(f"| [`{name}`](cpp/{doxygen_page(header)}) | {purpose} |\n")
    return (
        "# C++ reference\n\n"
        "Pick a header, or [browse and search by name](cpp/index.html). "
        "The [C++ page](../cpp.md) has examples, and says how to link.\n\n"
        "| header | what it is for |\n| --- | --- |\n" + "".join(rows)
    )


def python_reference() -> str:
    """An entry for each name in `__all__`: functions, then classes, then the types of results."""
    package = griffe.load("nearfar", search_paths=[ROOT / "python"], allow_inspection=False)
    names = [str(name) for name in package.exports or () if name != "__version__"]
    functions = [name for name in names if package[name].is_function]
    results = [name for name in names if package[name].target_path.startswith("nearfar._results")]
    classes = [name for name in names if name not in functions + results]
    functions.sort(key=lambda name: (name != "nearest", name != "farthest"))
    functions += [f"dask.{name}" for name in package["dask"].exports or ()]

    def entries(names: list[str]) -> str:
        text = ""
        for name in names:
            # These two come from `nearest` and `farthest`, and their constructors are private.
            is_built = name in ("Diagram", "SphereDiagram")
            options = {
                "toc_label": name,
                "merge_init_into_class": not is_built,
                "show_attribute_values": name == "Part",  # the one enumeration
            }
            text += f"::: nearfar.{name}\n    options: {json.dumps(options)}\n\n"
        return text

    return (
        "# Python reference\n\n"
        "The [Python page](../python.md) has examples. Functions come first here, then classes, "
        "and last the types of results. `nearfar.__version__` is the version, as a string.\n\n"
        "In the signatures, `Floats`, `Ints` and `Geometries` are NumPy arrays of `float64`, "
        "`int32` and Shapely geometries. A `Point` is `(x, y)`, and a `Box` is "
        "`(x0, y0, x1, y1)`.\n\n" + entries(functions + classes + results)
    )


def javascript_reference() -> str:
    return (
        "# JavaScript reference\n\n"
        "This is `nearfar.d.ts`, which declares all of nearfar.js. "
        "The [JavaScript page](../javascript.md) has examples.\n\n"
        + highlighted("web/library/nearfar.d.ts")
    )


def run_doxygen(folder: Path) -> None:
    version = re.findall(
        r"project\(nearfar VERSION ([\d.]+)", (ROOT / "CMakeLists.txt").read_text()
    )
    settings = (HERE / "Doxyfile").read_text()
    settings += f'PROJECT_NUMBER = {version[0]}\nOUTPUT_DIRECTORY = "{folder}"\n'
    try:
        subprocess.run(["doxygen", "-"], input=settings, text=True, cwd=ROOT, check=True)
    except (FileNotFoundError, subprocess.CalledProcessError) as error:
        raise PluginError(f"The C++ reference needs Doxygen to run cleanly: {error}") from error
    for header in headers():
        if (folder / "cpp" / doxygen_page(header)).stat().st_size == 0:
            log.warning("Doxygen made no page %s for %s", doxygen_page(header), header)


def let_search_work_from_file(site: Path) -> None:
    """A page on file:// may neither fetch nor start a worker from a file, but it may run scripts.

    So the index and the worker's text are written as scripts too. The theme's own remedy loads a
    script from the network.
    """
    index = (site / "search/search_index.json").read_text(encoding="utf-8")
    (site / "search/search_index.js").write_text(f"var __index = {index}", encoding="utf-8")
    (worker,) = site.glob("assets/javascripts/workers/search.*.min.js")
    (site / "assets/search-from-file.js").write_text(
        'if (location.protocol === "file:") {\n'
        f"  const text = {json.dumps(worker.read_text(encoding='utf-8'))};\n"
        "  window.Worker = class extends Worker {\n"
        "    constructor() { super(URL.createObjectURL(new Blob([text]))); }\n"
        "  };\n"
        "}\n",
        encoding="utf-8",
    )


class Links(HTMLParser):
    """The anchors of an HTML file, and the addresses that it links to or loads."""

    def __init__(self, file: Path) -> None:
        super().__init__()
        self.anchors: set[str | None] = set()
        self.addresses: set[tuple[str, str]] = set()
        self.feed(file.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.anchors |= {value for key, value in attrs if key in ("id", "name")}
        self.addresses |= {(tag, value) for key, value in attrs if key in ("href", "src") and value}


def check_links(site: Path) -> None:
    """Warns of a link that leads nowhere, and of anything that a page loads from the network.

    MkDocs checks only the links that are written as Markdown, and not pictures or Doxygen's pages.
    """
    (site / "404.html").unlink()  # its links start at a server's root
    links_of = cache(Links)
    for page in sorted(site.rglob("*.html")):
        for tag, address in sorted(links_of(page).addresses):
            url = urlsplit(address)
            target = (page.parent / unquote(url.path)).resolve() if url.path else page
            if url.scheme or url.netloc:
                is_sound = tag == "a" or url.scheme in ("data", "javascript")
            elif url.fragment and target.suffix == ".html" and target.is_file():
                is_sound = unquote(url.fragment) in links_of(target).anchors
            else:
                is_sound = target.is_file()
            if not is_sound:
                log.warning("%s: %s is not in the site", page.relative_to(site), address)
