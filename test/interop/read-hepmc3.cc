// Reads events with HepMC3's own readers: read-hepmc3 survey|copy FILE. A name that ends in .root is a tree.
#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <memory>
#include <string>

#include "HepMC3/GenCrossSection.h"
#include "HepMC3/GenEvent.h"
#include "HepMC3/GenParticle.h"
#include "HepMC3/GenVertex.h"
#include "HepMC3/ReaderAscii.h"
#include "HepMC3/ReaderRootTree.h"
#include "HepMC3/WriterAscii.h"

using namespace HepMC3;

// ReaderRootTree 3.1.2 returns true once more after the last event.
bool next(Reader& reader, GenEvent& event) { return reader.read_event(event) && !reader.failed(); }

// Prints the events as WriterAscii sees them.
void copy(Reader& reader) {
  GenEvent event;
  if (!next(reader, event)) return;
  WriterAscii writer(std::cout, reader.run_info());
  do {
    event.set_run_info(writer.run_info());
    writer.write_event(event);
  } while (next(reader, event));
}

// The largest gap in GeV between the incoming and the outgoing four-momentum.
double imbalance(const GenVertex& vertex) {
  FourVector gap;
  for (const auto& particle : vertex.particles_in()) gap += particle->momentum();
  for (const auto& particle : vertex.particles_out()) gap -= particle->momentum();
  return std::max({std::abs(gap.px()), std::abs(gap.py()), std::abs(gap.pz()), std::abs(gap.e())});
}

// Prints counts and the worst vertex, as JSON.
void survey(Reader& reader) {
  long events = 0, particles = 0, wrongStatus = 0, lastNumber = -1;
  double crossSection = 0, worstImbalance = 0;
  for (GenEvent event; next(reader, event); events++) {
    particles += event.particles().size();
    for (const auto& particle : event.particles()) wrongStatus += (particle->status() == 1) != particle->children().empty();
    for (const auto& vertex : event.vertices()) worstImbalance = std::max(worstImbalance, imbalance(*vertex));
    lastNumber = event.event_number();
    crossSection = event.cross_section()->xsec();
  }
  std::cout << std::setprecision(17) << "{\"events\":" << events << ",\"particles\":" << particles
            << ",\"wrongStatus\":" << wrongStatus << ",\"lastNumber\":" << lastNumber << ",\"pb\":" << crossSection
            << ",\"imbalance\":" << worstImbalance << "}\n";
}

int main(int count, char** arguments) {
  if (count != 3) return 2;
  const std::string task = arguments[1], path = arguments[2], extension = ".root";
  std::unique_ptr<Reader> reader;
  if (path.size() > extension.size() && path.substr(path.size() - extension.size()) == extension) {
    reader = std::make_unique<ReaderRootTree>(path);
  } else {
    reader = std::make_unique<ReaderAscii>(path);
  }
  task == "copy" ? copy(*reader) : survey(*reader);
}
