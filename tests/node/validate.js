// Reads [{schema, instances}] as JSON, and prints for each schema whether Ajv accepts each instance.
const fs = require("fs");
const Ajv = require("ajv/dist/2020");

const verdicts = JSON.parse(fs.readFileSync(0, "utf8")).map(({ schema, instances }) => {
  const options = { strictTypes: true, strictTuples: true, code: { optimize: false } };
  const validate = new Ajv(options).compile(schema);
  return instances.map((instance) => validate(instance));
});
console.log(JSON.stringify(verdicts));
