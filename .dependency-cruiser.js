// The direction of imports: cli, viewer → inspect → index → a format → reading, generated → runtime.
const TOP = "^src/[^/]+\\.ts$";
const SHARED = "runtime|reading|generator|inspect|viewer|cli";
/** Any other folder of src/ is a format. */
const FORMAT = `^src/(?!(?:${SHARED})/)([^/]+)/`;
const PROJECT = "^(src|generated|scripts|test)/";

const rule = (name, from, to) => ({ name, severity: "error", from, to });
const mayOnlyImport = (name, from, ...allowed) => rule(name, { path: from }, { path: PROJECT, pathNot: allowed });

export default {
  forbidden: [
    rule("no-circles", {}, { circular: true }),
    rule("resolvable", {}, { couldNotResolve: true }),
    mayOnlyImport("runtime-stands-alone", "^src/runtime/", "^src/runtime/"),
    mayOnlyImport("generated-calls-runtime", "^generated/", "^generated/", "^src/runtime/"),
    mayOnlyImport("reading-knows-no-format", "^src/reading/", "^src/(reading|runtime)/"),
    mayOnlyImport("generator-knows-no-format", "^src/generator/", "^src/(generator|runtime)/"),
    rule(
      "formats-stand-apart",
      { path: FORMAT },
      { path: PROJECT, pathNot: ["^src/($1|reading|runtime)/", "^generated/", "^src/dns/"] },
    ),
    rule("only-pcap-imports-dns", { path: FORMAT, pathNot: "^src/(pcap|dns)/" }, { path: "^src/dns/" }),
    rule("index-is-below-inspect", { path: TOP }, { path: "^src/(generator|inspect|viewer|cli)/" }),
    rule("inspect-is-below-its-users", { path: "^src/inspect/" }, { path: "^src/(generator|viewer|cli)/" }),
    rule("viewer-needs-no-command", { path: "^src/viewer/" }, { path: "^src/(generator|cli)/" }),
    rule("generating-needs-no-readers", { path: "^src/cli/generate/" }, { path: "^generated/", reachable: true }),
    rule("product-needs-no-scripts", { path: "^src/" }, { path: "^(scripts|test)/" }),
    rule(
      "formats-are-entered-by-their-doors",
      { path: "^src/([^/]+)" },
      { path: FORMAT, pathNot: ["^src/$1/", "^src/[^/]+/(index|format|internal)\\.ts$"] },
    ),
    rule("readers-belong-to-formats", { path: `^src/(inspect|viewer|cli)/|${TOP}` }, { path: "^generated/" }),
    rule(
      "runs-in-a-browser",
      { pathNot: "^src/(node\\.ts|cli/|generator/)" },
      { dependencyTypes: ["core"], dependencyTypesNot: ["type-only"] },
    ),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};
