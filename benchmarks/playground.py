"""The time to the playground's first result. Usage: `python -m benchmarks.playground SITE`.

Each round starts Chromium with an empty profile, opens the page from a local server, and presses
Run at once on the first example. The time runs from the start of navigation to the end of the run.
"""

import shutil
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from statistics import median

from selenium import webdriver

ROUNDS, TARGET_SECONDS = 5, 8
FIRST_RESULT = """
const done = arguments[0], run = document.getElementById("run");
run.click();
new MutationObserver(() => {
  const succeeded = document.querySelector("#output .out") && !document.querySelector(".error");
  if (run.ariaDisabled === "false") done(succeeded ? performance.now() / 1000 : null);
}).observe(run, { attributes: true });
"""


class QuietHandler(SimpleHTTPRequestHandler):
    """Serves the site without a line for each request."""

    def log_message(self, format: str, *arguments: object) -> None:
        pass


def first_result(address: str) -> float:
    """Return the seconds of one first visit."""
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    for flag in "--headless", "--no-sandbox", "--disable-background-networking":
        options.add_argument(flag)
    if not (driver := shutil.which("chromedriver")):
        sys.exit("The benchmark needs Chromium and chromedriver.")
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        browser.set_script_timeout(120)
        browser.get(address)
        if (seconds := browser.execute_async_script(FIRST_RESULT)) is None:
            sys.exit("The first example did not run.")
        return float(seconds)


def main(site: str) -> None:
    """Print the median and the range of the times."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=site)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}/playground/index.html"
        times = [first_result(address) for _ in range(ROUNDS)]
        server.shutdown()
    verdict = "met" if median(times) <= TARGET_SECONDS else "missed"
    print(f"Median {median(times):.1f} s, from {min(times):.1f} to {max(times):.1f} s")
    print(f"The target of {TARGET_SECONDS} s is {verdict}.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
