// Finds the system's browsers. The variables CHROMIUM and FIREFOX name others.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function find(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const chromium = {
  executablePath: process.env.CHROMIUM ?? find("chromium", "chromium-browser", "google-chrome"),
  args: ["--disable-gpu", "--disable-quic"],
};

export const firefox = process.env.FIREFOX ?? find("firefox-esr", "firefox");
