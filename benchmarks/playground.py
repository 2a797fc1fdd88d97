"""The time to the playground's first result. Usage: `python -m benchmarks.playground SITE`.

Each round starts Chromium with an empty profile, opens the page from a local server, and presses
Run at once on the first example. The time runs from the start of navigation to the end of the run.
"""

import shutil
import sys
from statistics import median

from selenium import webdriver

from .serving import served

ROUNDS, TARGET_SECONDS = 5, 8
FIRST_RESULT = """
const done = arguments[0], run = document.getElementById("run");
run.click();
new MutationObserver(() => {
  const succeeded = document.querySelector("#output .out") && !document.querySelector(".error");
  if (run.ariaDisabled === "false") done(succeeded ? performance.now() / 1000 : null);
}).observe(run, { attributes: true });
"""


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
    with served(site) as address:
        times = [first_result(f"{address}playground/index.html") for _ in range(ROUNDS)]
    verdict = "met" if median(times) <= TARGET_SECONDS else "missed"
    print(f"Median {median(times):.1f} s, from {min(times):.1f} to {max(times):.1f} s")
    print(f"The target of {TARGET_SECONDS} s is {verdict}.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
