import { CLASSES } from "./classes.js";
import { type Members, NUMBER_TYPES, vectorElement } from "./declaration.js";
import { CODE } from "./streamer-info.js";
import type { ElementBranch } from "./tree-layout.js";

/** TBranchElement's fType. */
const NODE = Object.freeze({ plain: 0, object: 2, clones: 3, vector: 4, inClones: 31, inVector: 41 });
const TOP_ID = -2;
const NO_STREAMER_TYPE = -1;
/** The split level of `TTree::Branch`. The members of a top branch have one less, and all others 0. */
const FULL_SPLIT = 99;
/** TBranch's kBranchObject and kBranchAny. */
const HOLDS_TOBJECT = 1 << 12;
const HOLDS_OTHER_OBJECT = 1 << 17;

/** A data member of a class. */
interface Part {
  readonly owner: string;
  readonly name: string;
  readonly type: string;
  /** Its place among the bases and members. */
  readonly id: number;
}

type Description = Partial<Pick<ElementBranch, "title" | "role" | "children" | "entryWidth" | "leaf">>;

function partsOf(owner: string): Part[] {
  const { bases = [], members = {} } = CLASSES[owner];
  return Object.entries(members).map(([name, type], i) => ({ owner, name, type, id: bases.length + i }));
}

function element(name: string, className: string, members: Members, description: Description): ElementBranch {
  const { title = name, role = "data", children = [], entryWidth, leaf } = description;
  const { checksum, version } = CLASSES[className];
  return {
    kind: "element",
    name,
    title,
    className,
    role,
    children,
    entryWidth,
    members: { fClassName: className, fCheckSum: checksum, fClassVersion: version, ...members },
    leaf: leaf && { fName: name, fTitle: title, fLen: 1, fID: members.fID, fType: members.fStreamerType, ...leaf },
  };
}

function counter(name: string, children: ElementBranch[], leaf: Members = {}): Description {
  return { title: `${name}_`, role: "counter", children, leaf: { fName: `${name}_`, ...leaf } };
}

/** One member of all the elements of a collection. */
function column(collection: string, path: string, part: Part, members: Members): ElementBranch {
  const number = part.name === "fBits" ? undefined : NUMBER_TYPES[part.type];
  const fStreamerType = number?.code ?? (part.name === "fBits" ? CODE.bits : CODE.object);
  const fBits = fStreamerType === CODE.object ? HOLDS_TOBJECT : 0;
  const leaf = {
    fLenType: number?.size,
    fIsUnsigned: Number(number !== undefined && part.type.startsWith("unsigned")),
  };
  const title = `${part.name}[${collection}_]`;
  return element(
    `${collection}.${path}`,
    part.owner,
    { fID: part.id, fStreamerType, fBits, ...members },
    { title, leaf },
  );
}

/** A TClonesArray as `TTree::Branch` books it. A member that is a TObject stays whole. */
export function splitClonesArray(name: string, className: string): ElementBranch {
  const parts = [...(CLASSES[className].bases ?? []), className].flatMap(partsOf);
  const columns = parts.map((part) => column(name, part.name, part, { fType: NODE.inClones, fParentName: className }));
  const members = { fID: 0, fType: NODE.clones, fStreamerType: NO_STREAMER_TYPE, fSplitLevel: FULL_SPLIT };
  return element(name, "TClonesArray", { ...members, fClonesName: className }, counter(name, columns));
}

/** The columns of a vector of structs, whose members are numbers or structs of doubles. */
function vectorColumns(collection: string, struct: string): ElementBranch[] {
  const members = { fType: NODE.inVector, fParentName: struct };
  let end = 0;
  return partsOf(struct).flatMap((part) => {
    const number = NUMBER_TYPES[part.type];
    const alignment = number?.size ?? Float64Array.BYTES_PER_ELEMENT;
    const fOffset = Math.ceil(end / alignment) * alignment;
    end = fOffset + (number?.size ?? CLASSES[part.type].size ?? 0);
    if (number) return [column(collection, part.name, part, members)];
    return partsOf(part.type).map((inner) =>
      column(collection, `${part.name}.${inner.name}`, inner, { ...members, fOffset }),
    );
  });
}

function memberBranch({ owner, name, type, id }: Part, prefix: string, fSplitLevel: number): ElementBranch {
  const branch = (members: Members, description: Description): ElementBranch =>
    element(prefix + name, owner, { fID: id, fParentName: owner, fSplitLevel, ...members }, description);
  const number = NUMBER_TYPES[type];
  if (number) {
    return branch(
      { fType: NODE.plain, fStreamerType: number.code },
      { entryWidth: number.size, leaf: { fLenType: number.size } },
    );
  }
  const held = vectorElement(type);
  if (held === undefined) {
    const children = partsOf(type).map((part) => memberBranch(part, `${name}.`, 0));
    return branch({ fType: NODE.object, fStreamerType: CODE.otherObject }, { role: "folder", children });
  }
  if (!(held in CLASSES))
    return branch({ fType: NODE.plain, fStreamerType: CODE.collection, fSplitLevel: 0 }, { leaf: {} });
  const members = { fType: NODE.vector, fStreamerType: CODE.collection, fClonesName: held };
  return branch(members, counter(name, vectorColumns(name, held), { fIsRange: 1 }));
}

/** A struct as `TTree::Branch` books it, with a branch for each number and each vector of numbers or strings. */
export function splitStruct(name: string, className: string): ElementBranch {
  const children = partsOf(className).map((part) => memberBranch(part, "", FULL_SPLIT - 1));
  const members = { fID: TOP_ID, fType: NODE.plain, fStreamerType: NO_STREAMER_TYPE, fSplitLevel: FULL_SPLIT };
  return element(name, className, { ...members, fBits: HOLDS_OTHER_OBJECT }, { role: "folder", children, leaf: {} });
}
