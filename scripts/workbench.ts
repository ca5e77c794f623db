// Bundles the workbench for the browser, into the files that shared/pipeline/serve/page.ts serves.

export async function bundleWorkbench() {
  const { build } = await import("esbuild");
  return build({
    entryPoints: [
      { in: "workbench/main.tsx", out: "workbench" },
      { in: "workbench/style/index.css", out: "workbench" },
      { in: "workbench/index.html", out: "index" },
      { in: "workbench/icon.svg", out: "icon" },
    ],
    loader: { ".html": "copy", ".svg": "copy" },
    outdir: "dist/workbench",
    bundle: true,
    format: "esm",
    target: ["chrome111", "firefox115", "safari16.4"],
    minify: true,
    metafile: true,
  });
}
