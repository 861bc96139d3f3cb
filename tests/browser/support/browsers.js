// Finds the system's browsers. The variables CHROMIUM and FIREFOX name others.

import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";

/** The first of these that exists. Each is a program on the path, or a whole path. */
function find(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => resolve(folder, name))).find(existsSync);
}

const onMac = (name, program = name) => `/Applications/${name}.app/Contents/MacOS/${program}`;

export const chromium = {
  executablePath:
    process.env.CHROMIUM ||
    find(
      "chromium",
      "google-chrome",
      "chromium-browser",
      onMac("Google Chrome"),
      onMac("Chromium"),
    ),
  args: ["--disable-gpu", "--disable-quic"],
};

export const firefox =
  process.env.FIREFOX || find("firefox-esr", "firefox", onMac("Firefox", "firefox"));

export const webkitDriver = find("Xvfb") && find("WebKitWebDriver");

/** The folder of conda-forge's programs for Firefox and geckodriver. `./dev` sets the variable. */
export const oldestFirefox = process.env.SUBSTEP_OLDEST_FIREFOX;
