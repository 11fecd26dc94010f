import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { succeeded } from "../support/command.js";
import { projectRoot } from "../support/shared.js";

const tool = (name) => join(projectRoot, "node_modules", ".bin", name);

/** A user's own project outside the checkout, with an empty cache, into which the package is installed. */
export class Consumer {
  root = mkdtempSync(join(tmpdir(), "sartre-consumer-"));
  folder = join(this.root, "my analysis");

  constructor() {
    mkdirSync(this.folder);
    this.write("package.json", JSON.stringify({ private: true, type: "module" }));
  }

  write(name, text) {
    writeFileSync(join(this.folder, name), text);
  }

  /** The environment of a fresh shell, without what npm and vitest add to that of the tests. */
  get env() {
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|cafile|cache))|NODE_ENV|VITEST)/.test(name),
    );
    const outside = process.env.PATH.split(delimiter).filter((entry) => !entry.includes("node_modules"));
    const PATH = [join(this.folder, "node_modules", ".bin"), ...outside].join(delimiter);
    return { ...Object.fromEntries(inherited), PATH, SARTRE_CACHE: join(this.root, "cache") };
  }

  run(program, args, options = {}) {
    return succeeded(
      spawnSync(program, args, { cwd: this.folder, env: this.env, encoding: "utf8", maxBuffer: 2 ** 28, ...options }),
    );
  }

  /** The files that git would hold, with no build. Packing the checkout itself would rebuild it under the other tests. */
  copyOfProject() {
    const copy = join(this.root, "project");
    const listing = this.run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
      cwd: projectRoot,
    });
    for (const name of listing.stdout.split("\0").filter(Boolean)) cpSync(join(projectRoot, name), join(copy, name));
    return copy;
  }

  tarball() {
    const copy = this.copyOfProject();
    symlinkSync(join(projectRoot, "node_modules"), join(copy, "node_modules"));
    this.run("npm", ["pack"], { cwd: copy });
    return join(
      copy,
      readdirSync(copy).find((name) => name.endsWith(".tgz")),
    );
  }

  gitUrl() {
    const cwd = this.copyOfProject();
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
    for (const args of [
      ["init", "-q"],
      ["add", "."],
      [...identity, "commit", "-qm", "All"],
    ])
      this.run("git", args, { cwd });
    return `git+file://${cwd}`;
  }

  install(source) {
    this.run("npm", ["install", "--no-audit", "--no-fund", source]);
    cpSync(join(this.folder, "node_modules", "sartre", "examples"), join(this.folder, "examples"), { recursive: true });
  }

  /** Compiles strictly, with the package's declarations checked too, and with no types of Node. */
  compile(...files) {
    const strict = {
      strict: true,
      skipLibCheck: false,
      noUncheckedIndexedAccess: true,
      exactOptionalPropertyTypes: true,
    };
    this.write(
      "tsconfig.json",
      JSON.stringify({ compilerOptions: { ...strict, target: "ES2022", module: "NodeNext", types: [] }, files }),
    );
    const { status, stdout } = spawnSync(tool("tsc"), ["-p", "."], { cwd: this.folder, encoding: "utf8" });
    if (status !== 0) throw new Error(stdout);
  }

  remove() {
    rmSync(this.root, { recursive: true, force: true });
  }
}
