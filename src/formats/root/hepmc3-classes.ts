import type { ClassDeclaration } from "./declaration.js";

/** The structs in which HepMC3 3.3.1 stores an event and its run. */
export const HEPMC3_CLASSES: Readonly<Record<string, ClassDeclaration>> = Object.freeze({
  "HepMC3::GenEventData": {
    version: 1,
    checksum: 0x4347b0c7,
    members: {
      event_number: "int",
      momentum_unit: "HepMC3::Units::MomentumUnit",
      length_unit: "HepMC3::Units::LengthUnit",
      particles: "vector<HepMC3::GenParticleData>",
      vertices: "vector<HepMC3::GenVertexData>",
      weights: "vector<double>",
      event_pos: "HepMC3::FourVector",
      links1: "vector<int>",
      links2: "vector<int>",
      attribute_id: "vector<int>",
      attribute_name: "vector<string>",
      attribute_string: "vector<string>",
    },
  },
  "HepMC3::GenParticleData": {
    version: 1,
    checksum: 0xe5f2f257,
    members: { pid: "int", status: "int", is_mass_set: "bool", mass: "double", momentum: "HepMC3::FourVector" },
  },
  "HepMC3::GenVertexData": {
    version: 1,
    checksum: 0x815aa3bd,
    members: { status: "int", position: "HepMC3::FourVector" },
  },
  "HepMC3::FourVector": {
    version: 1,
    checksum: 0x2c4b4369,
    size: 32,
    members: { m_v1: "double", m_v2: "double", m_v3: "double", m_v4: "double" },
  },
  "HepMC3::GenRunInfoData": {
    version: 1,
    checksum: 0xceba43c4,
    members: {
      weight_names: "vector<string>",
      tool_name: "vector<string>",
      tool_version: "vector<string>",
      tool_description: "vector<string>",
      attribute_name: "vector<string>",
      attribute_string: "vector<string>",
    },
  },
});
