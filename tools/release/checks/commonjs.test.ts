import { join } from "node:path";
import { beforeAll } from "vitest";
import { createProject, packAll, tarballOf } from "../src/install.js";
import { temporaryFolder } from "../src/run.js";
import { LIBRARIES } from "../src/workspace.js";
import { checkCommonJs, JEST } from "./commonjs/suite.js";

const folder = temporaryFolder();
const project = join(folder, "project");

beforeAll(async () => {
  await packAll(folder);
  await createProject(project, ...LIBRARIES.map((one) => tarballOf(one, folder)), ...JEST);
});

checkCommonJs(project, "@scan/");
