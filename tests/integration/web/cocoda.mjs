// Ask a Skosmos API what Cocoda would, and print the answers. Arguments: the API, a scheme and a concept.
import { cdk, addAllProviders } from "cocoda-sdk";

const [api, schemeUri, uri] = process.argv.slice(2);
addAllProviders();
const scheme = { uri: schemeUri, VOCID: "demonyms" };
const registry = cdk.initializeRegistry({ provider: "SkosmosApi", api, schemes: [scheme] });
registry.languages = ["fi"];
const concept = { uri, inScheme: [scheme] };

const answers = {
  schemes: await registry.getSchemes(),
  types: await registry.getTypes({ scheme }),
  top: await registry.getTop({ scheme }),
  concepts: await registry.getConcepts({ concepts: [concept] }),
  ancestors: await registry.getAncestors({ concept }),
  narrower: await registry.getNarrower({ concept }),
  search: await registry.search({ scheme, search: "suomal" }),
  suggest: await registry.suggest({ scheme, search: "94541" }),
};
console.log(JSON.stringify(answers, (key, value) => (key.startsWith("_") ? undefined : value)));
