// Reads events with HepMC3's own readers: read-hepmc3 survey|copy FILE. A name that ends in .root is a tree.
#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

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

// The charge and the baryon number. An id that is not listed ends the program.
std::pair<int, int> numbersOf(int pid) {
  static const std::map<int, std::pair<int, int>> charged = {
      {11, {-1, 0}}, {13, {-1, 0}}, {211, {1, 0}}, {321, {1, 0}}, {2212, {1, 1}}, {2112, {0, 1}}, {9902210, {1, 1}}};
  static const std::set<int> neutral = {22, 111, 113, 130, 223, 310, 333, 443, 553, 100443, 100553};
  if (pid > 1000000000) return {pid / 10000 % 1000, pid / 10 % 1000};
  if (neutral.count(pid)) return {0, 0};
  const auto [charge, baryons] = charged.at(std::abs(pid));
  return pid > 0 ? std::pair(charge, baryons) : std::pair(-charge, -baryons);
}

// What goes in, less what comes out.
struct Balance {
  FourVector momentum;
  int charge = 0, baryons = 0;

  void add(const GenParticle& particle, int sign) {
    momentum += particle.momentum() * sign;
    charge += sign * numbersOf(particle.pid()).first;
    baryons += sign * numbersOf(particle.pid()).second;
  }

  // In GeV.
  double largestGap() const {
    return std::max({std::abs(momentum.px()), std::abs(momentum.py()), std::abs(momentum.pz()), std::abs(momentum.e())});
  }
};

// That of each vertex, and that of the beams against the final particles.
std::vector<Balance> balancesOf(const GenEvent& event) {
  std::vector<Balance> balances(1);
  for (const auto& particle : event.particles()) {
    if (particle->status() == 4) balances[0].add(*particle, 1);
    if (particle->status() == 1) balances[0].add(*particle, -1);
  }
  for (const auto& vertex : event.vertices()) {
    Balance& balance = balances.emplace_back();
    for (const auto& particle : vertex->particles_in()) balance.add(*particle, 1);
    for (const auto& particle : vertex->particles_out()) balance.add(*particle, -1);
  }
  return balances;
}

// Prints counts, the ids of the final particles other than nuclei, and the worst balance, as JSON.
void survey(Reader& reader) {
  long events = 0, particles = 0, wrongStatus = 0, wrongNumbers = 0, lastNumber = -1;
  double crossSection = 0, imbalance = 0;
  std::set<int> finalIds;
  for (GenEvent event; next(reader, event); events++) {
    particles += event.particles().size();
    for (const auto& particle : event.particles()) {
      wrongStatus += (particle->status() == 1) != particle->children().empty();
      if (particle->status() == 1 && particle->pid() < 1000000000) finalIds.insert(particle->pid());
    }
    for (const Balance& balance : balancesOf(event)) {
      imbalance = std::max(imbalance, balance.largestGap());
      wrongNumbers += balance.charge != 0 || balance.baryons != 0;
    }
    lastNumber = event.event_number();
    crossSection = event.cross_section()->xsec();
    // ReaderRootTree appends the tools again with each event.
    if (reader.run_info()) reader.run_info()->tools().clear();
  }
  std::cout << std::setprecision(17) << "{\"events\":" << events << ",\"particles\":" << particles
            << ",\"wrongStatus\":" << wrongStatus << ",\"wrongNumbers\":" << wrongNumbers
            << ",\"lastNumber\":" << lastNumber << ",\"pb\":" << crossSection << ",\"imbalance\":" << imbalance
            << ",\"finalIds\":[";
  for (const int id : finalIds) std::cout << (id == *finalIds.begin() ? "" : ",") << id;
  std::cout << "]}\n";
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
