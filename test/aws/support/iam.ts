// As much of IAM's evaluation as the stack's policies use. It throws on anything else, so as never to allow by mistake.

const like = (pattern, text) =>
  new RegExp(
    `^${pattern
      .split("*")
      .map((part) => part.replace(/[^\w]/g, "\\$&"))
      .join(".*")}$`,
  ).test(text);
const anyLike = (patterns, text) => [patterns].flat().some((pattern) => like(pattern, text));

function holds(condition, partitions) {
  if (!condition) return true;
  const patterns = condition["ForAllValues:StringLike"]?.["dynamodb:LeadingKeys"];
  if (!patterns || Object.keys(condition).length > 1) throw new Error(`Unknown condition ${JSON.stringify(condition)}`);
  return partitions.length > 0 && partitions.every((key) => anyLike(patterns, key));
}

export function statementsOf(template, role) {
  const policies = template.all("IAM::Policy").filter(({ Roles }) => Roles.includes(role));
  return policies.flatMap((policy) => policy.PolicyDocument.Statement);
}

export const allows = (template, role, call) => permits(statementsOf(template, role), call);

export function permits(statements, { action, resource, partitions = [] }) {
  return statements.some(({ Effect, Action, Resource, Condition }) => {
    if (Effect !== "Allow" || !Action || !Resource) throw new Error("Only Allow, Action and Resource are known.");
    return anyLike(Action, action) && anyLike(Resource, resource) && holds(Condition, partitions);
  });
}
