import { VERSION } from "../../version.ts";

/** Anyone on this machine may read it, so it holds nothing of the folder. */
export const HOME_PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>nestcap</title>
<style>
:root { color-scheme: light dark }
body { font: 1rem/1.5 system-ui, sans-serif; max-width: 40rem; margin: 3rem auto; padding: 0 1rem }
</style>
<h1>nestcap ${VERSION}</h1>
<p>This is nestcap's HTTP API, served from a folder on this machine. It runs studies and closings for Solvency II, and
keeps their figures and reports.</p>
<p><a href="/openapi.json">/openapi.json</a> describes every route. Each request needs the header
<code>Authorization: Bearer TOKEN</code>, with the token from the address that <code>nestcap serve</code> printed.</p>
<p>To use it from a terminal, set <code>NESTCAP_API</code> to this address and <code>NESTCAP_TOKEN</code> to that token,
and try <code>nestcap cloud submit study.yaml</code>.</p>
</html>
`;
