import { afterAll, describe, expect, test } from "vitest";
import { ROUTES } from "../../shared/pipeline/aws/api/routes.ts";
import { sign, startGateway, tokenWith } from "./support/gateway.ts";
import { synthesize } from "./support/template.ts";

// Written out, so that a new route fails here until someone has said whose it is.
const OWN = {
  reader: [],
  operator: [
    "uploadStudy",
    "checkStudy",
    "addCurve",
    "registerFund",
    "removeFund",
    "startRun",
    "cancelRun",
    "resumeRun",
    "startClosing",
    "withdrawCurve",
    "reinstateCurve",
  ],
  approver: ["signOff"],
};
const reads = Object.keys(ROUTES).filter((name) => ROUTES[name].method === "GET");
const jwt = { issuer: "https://login.example.com", audience: ["nestcap"] };

/** A synthesized stack's gateway alone: a request that it lets through is answered 200. */
async function gatewayOf(props) {
  const template = synthesize(props);
  template.remove();
  const gateway = await startGateway({ template, invokeArn: () => ({ statusCode: 200, body: "{}" }) });
  afterAll(gateway.close);
  async function admitted(headersFor) {
    const names = [];
    for (const [name, { method, path }] of Object.entries(ROUTES)) {
      const url = new URL(path.replace(/\{\w+\}/g, "x"), gateway.url);
      const { status } = await fetch(url, { method, headers: await headersFor({ method, url }) });
      expect([200, 403]).toContain(status);
      if (status === 200) names.push(name);
    }
    return names.sort();
  }
  return { template, admitted };
}
const bearing = (scope) => () => ({ authorization: `Bearer ${tokenWith({ sub: "subject", scope })}` });

describe("by IAM policy", async () => {
  const { template, admitted } = await gatewayOf({ roles: true });

  test.each(Object.keys(OWN))("the %s is refused on every route that is not its own", async (role) => {
    const { id: key } = template.all("IAM::ManagedPolicy").find(({ Description }) => Description === `nestcap ${role}`);
    expect(await admitted((request) => sign({ ...request, key }))).toEqual([...reads, ...OWN[role]].sort());
  });
});

describe("by scope", async () => {
  const { admitted } = await gatewayOf({ roles: true, jwt });

  test.each(Object.keys(OWN))("the %s is refused on every route that is not its own", async (role) => {
    expect(await admitted(bearing(`openid nestcap/${role}`))).toEqual([...reads, ...OWN[role]].sort());
  });

  test("a token with no role may call nothing, and one with two may do the part of both", async () => {
    expect(await admitted(bearing("openid"))).toEqual([]);
    expect(await admitted(bearing("nestcap/operator nestcap/approver"))).toEqual(Object.keys(ROUTES).sort());
  });
});

describe("without roles", async () => {
  const { template, admitted } = await gatewayOf({ jwt });

  test("any valid token may call every route", async () => {
    expect(await admitted(bearing())).toEqual(Object.keys(ROUTES).sort());
    expect(template.all("IAM::ManagedPolicy")).toEqual([]);
  });

  test("a prefix of scopes is refused, since nothing would check them", () => {
    expect(() => synthesize({ jwt: { ...jwt, scopePrefix: "solvency." } })).toThrow(/Set roles to true/);
  });
});
