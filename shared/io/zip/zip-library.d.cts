import type AdmZip from "adm-zip";

export function zipLibrary(): typeof AdmZip;
