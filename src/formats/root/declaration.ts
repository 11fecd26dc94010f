export type MemberValue = number | string | ArrayLike<number> | RootObject | readonly RootObject[] | undefined;
export type Members = Readonly<Record<string, MemberValue>>;

/** An object by its members and those of its bases. One that is left out is zero, empty or null. */
export interface RootObject {
  readonly className: string;
  readonly members: Members;
}

export interface ClassDeclaration {
  readonly version: number;
  /** ROOT's hash of the declaration. It warns when that differs from its own for the same version. */
  readonly checksum?: number;
  /** Without ClassDef in C++: its objects start with version 0 and the checksum. */
  readonly isForeign?: boolean;
  /** sizeof in C++, for a class that others have as a member. */
  readonly size?: number;
  readonly bases?: readonly string[];
  /** C++ types by name, in the order of the file. "int[fN]" is an array whose length is the member fN. */
  readonly members?: Readonly<Record<string, string>>;
}

export interface NumberType {
  /** ROOT's EDataType. */
  readonly code: number;
  readonly size: number;
  readonly access: "uint8" | "int16" | "int32" | "int64" | "float32" | "float64";
}

export const NUMBER_TYPES: Readonly<Record<string, NumberType | undefined>> = Object.freeze({
  short: { code: 2, size: 2, access: "int16" },
  int: { code: 3, size: 4, access: "int32" },
  float: { code: 5, size: 4, access: "float32" },
  double: { code: 8, size: 8, access: "float64" },
  "unsigned char": { code: 11, size: 1, access: "uint8" },
  "unsigned short": { code: 12, size: 2, access: "int16" },
  "unsigned int": { code: 13, size: 4, access: "int32" },
  Long64_t: { code: 16, size: 8, access: "int64" },
  bool: { code: 18, size: 1, access: "uint8" },
  "TH1::EBinErrorOpt": { code: 3, size: 4, access: "int32" },
  "TH1::EStatOverflows": { code: 3, size: 4, access: "int32" },
  "HepMC3::Units::MomentumUnit": { code: 3, size: 4, access: "int32" },
  "HepMC3::Units::LengthUnit": { code: 3, size: 4, access: "int32" },
});

/** The TArray classes, stored as a length and the elements. */
export const ARRAY_ELEMENTS: Readonly<Record<string, NumberType | undefined>> = Object.freeze({
  TArrayI: NUMBER_TYPES.int,
  TArrayF: NUMBER_TYPES.float,
  TArrayD: NUMBER_TYPES.double,
});

/** Follows the type of a pointer that is never null. Its object is stored in place, without a class tag. */
export const NEVER_NULL = "->";

// A pointer is 0, the position of an earlier object, or a length, a class tag and the object.
export const NEW_CLASS_TAG = 0xffff_ffff;
export const KNOWN_CLASS_FLAG = 0x8000_0000;
/** Positions in pointers count from the start of the key, plus this. */
export const POINTER_OFFSET = 2;

/** The parts of a type such as "int[fN]". */
export function countedArray(type: string): { elementName: string; element: NumberType; counter: string } | undefined {
  const [, elementName, counter] = /^(.+)\[(\w+)\]$/.exec(type) ?? [];
  const element = NUMBER_TYPES[elementName];
  return element && { elementName, element, counter };
}

/** The T of a type "vector<T>". */
export function vectorElement(type: string): string | undefined {
  return /^vector<(.+)>$/.exec(type)?.[1];
}
