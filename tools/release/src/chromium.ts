import { build } from "esbuild";
import { type Browser, chromium } from "playwright-core";
import which from "which";

/** Starts the system's Chromium, which can reach only the loopback interface. */
export function launchChromium(): Promise<Browser> {
  const names = process.env.CHROMIUM ? [process.env.CHROMIUM] : ["chromium", "chromium-browser"];
  const executablePath = names.map((name) => which.sync(name, { nothrow: true })).find(Boolean);
  if (!executablePath) {
    throw new Error(`No ${names[0]}: install Chromium, or set CHROMIUM to its path`);
  }
  return chromium.launch({
    executablePath,
    args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
}

/** The module in `file` and all that it imports, as one script. */
export async function bundleForBrowser(file: string): Promise<string> {
  const bundle = await build({
    entryPoints: [file],
    bundle: true,
    platform: "browser",
    write: false,
  });
  return bundle.outputFiles[0].text;
}
