import manifest from "../package.json" with { type: "json" };

export const VERSION: string = manifest.version;

declare const NESTCAP_BUILD: string | undefined;

/** The engine's identity: the hash of its sources, which the build writes in. Many builds share one version. */
export const engineBuild = (): string => (typeof NESTCAP_BUILD === "string" ? NESTCAP_BUILD : "unbuilt");
