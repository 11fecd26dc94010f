import type { ClassDeclaration } from "./declaration.js";
import { HEPMC3_CLASSES } from "./hepmc3-classes.js";
import { HISTOGRAM_CLASSES } from "./histogram-classes.js";
import { TREE_CLASSES } from "./tree-classes.js";

const CORE_CLASSES: Readonly<Record<string, ClassDeclaration>> = Object.freeze({
  TObject: { version: 1, checksum: 0x901bc02d, members: { fUniqueID: "unsigned int", fBits: "unsigned int" } },
  TNamed: { version: 1, checksum: 0xdfb74a3c, bases: ["TObject"], members: { fName: "TString", fTitle: "TString" } },
  TObjString: { version: 1, checksum: 0x9c8e4800, bases: ["TObject"], members: { fString: "TString" } },
  TAttLine: {
    version: 2,
    checksum: 0x94074549,
    members: { fLineColor: "short", fLineStyle: "short", fLineWidth: "short" },
  },
  TAttFill: { version: 2, checksum: 0xffd92a92, members: { fFillColor: "short", fFillStyle: "short" } },
  TAttMarker: {
    version: 2,
    checksum: 0x291d8bec,
    members: { fMarkerColor: "short", fMarkerStyle: "short", fMarkerSize: "float" },
  },
});

/** Containers have a layout of their own, which every reader knows. A file does not describe them. */
export const CONTAINER_CLASSES: Readonly<Record<string, ClassDeclaration>> = Object.freeze({
  TList: { version: 5, checksum: 0x69c5c3bb },
  TObjArray: { version: 3, checksum: 0xa99e6552, size: 64 },
  TArrayI: { version: 1, size: 24 },
  TArrayF: { version: 1, checksum: 0x5a0bf6f1, size: 24 },
  TArrayD: { version: 1, checksum: 0x7139ef34, size: 24 },
});

/** The classes in which a file describes the others. */
const STREAMER_CLASSES: Readonly<Record<string, ClassDeclaration>> = Object.freeze({
  TStreamerInfo: {
    version: 9,
    bases: ["TNamed"],
    members: { fCheckSum: "unsigned int", fClassVersion: "int", fElements: "TObjArray*" },
  },
  TStreamerElement: {
    version: 4,
    bases: ["TNamed"],
    members: {
      fType: "int",
      fSize: "int",
      fArrayLength: "int",
      fArrayDim: "int",
      fMaxIndex0: "int",
      fMaxIndex1: "int",
      fMaxIndex2: "int",
      fMaxIndex3: "int",
      fMaxIndex4: "int",
      fTypeName: "TString",
    },
  },
  TStreamerBase: { version: 3, bases: ["TStreamerElement"], members: { fBaseVersion: "int" } },
  TStreamerBasicPointer: {
    version: 2,
    bases: ["TStreamerElement"],
    members: { fCountVersion: "int", fCountName: "TString", fCountClass: "TString" },
  },
  TStreamerSTL: { version: 3, bases: ["TStreamerElement"], members: { fSTLtype: "int", fCtype: "int" } },
  TStreamerBasicType: { version: 2, bases: ["TStreamerElement"] },
  TStreamerString: { version: 2, bases: ["TStreamerElement"] },
  TStreamerObject: { version: 2, bases: ["TStreamerElement"] },
  TStreamerObjectAny: { version: 2, bases: ["TStreamerElement"] },
  TStreamerObjectPointer: { version: 2, bases: ["TStreamerElement"] },
});

export const CLASSES: Readonly<Record<string, ClassDeclaration>> = Object.freeze({
  ...CORE_CLASSES,
  ...CONTAINER_CLASSES,
  ...STREAMER_CLASSES,
  ...HISTOGRAM_CLASSES,
  ...TREE_CLASSES,
  ...HEPMC3_CLASSES,
});

/** The look that ROOT gives a new histogram or tree. */
export const DEFAULT_STYLE = Object.freeze({
  fLineColor: 602,
  fLineStyle: 1,
  fLineWidth: 1,
  fFillStyle: 1001,
  fMarkerColor: 1,
  fMarkerStyle: 1,
  fMarkerSize: 1,
});

/** TObject's kMustCleanup, which an object that belongs to a directory has. */
export const MUST_CLEANUP = 0x8;
