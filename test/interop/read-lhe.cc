// Prints as JSON what HepMC3's LHEF reader finds in a Les Houches file.
#include <HepMC3/LHEF.h>

#include <iostream>

int main(int, char** argv) {
  LHEF::Reader reader{std::string(argv[1])};
  const LHEF::HEPRUP& run = reader.heprup;
  std::cout.precision(17);
  std::cout << "{\"beams\":[" << run.IDBMUP.first << "," << run.IDBMUP.second << "," << run.EBMUP.first << ","
            << run.EBMUP.second << "],\"pb\":" << run.XSECUP.at(0) << ",\"strategy\":" << run.IDWTUP
            << ",\"generator\":\"" << run.generators.at(0).name << "\",\"events\":[";
  for (const char* comma = ""; reader.readEvent(); comma = ",") {
    const LHEF::HEPEUP& event = reader.hepeup;
    std::cout << comma << "{\"weight\":" << event.XWGTUP << ",\"particles\":[";
    for (int i = 0; i < event.NUP; i++) {
      std::cout << (i ? ",[" : "[") << event.IDUP[i] << "," << event.ISTUP[i] << "," << event.MOTHUP[i].first << ","
                << event.MOTHUP[i].second;
      for (double component : event.PUP[i]) std::cout << "," << component;
      std::cout << "]";
    }
    std::cout << "]}";
  }
  std::cout << "]}\n";
}
