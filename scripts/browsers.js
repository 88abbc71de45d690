// Finds the browsers that are installed, for the tests and the benchmark.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/**
 * @param {string} variable an environment variable that may give the path outright
 * @param {string[]} names
 * @returns {string | undefined}
 */
function installed(variable, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return process.env[variable] || names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const chromiumOptions = {
  executablePath: installed("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
};

export const firefoxPath = installed("FIREFOX", ["firefox-esr", "firefox"]);
