// Prints how many events and particles HepMC3 reads from a file, and the number and cross section of the last event.
#include <iomanip>
#include <iostream>

#include "HepMC3/GenCrossSection.h"
#include "HepMC3/GenEvent.h"
#include "HepMC3/ReaderAscii.h"

int main(int, char** arguments) {
  HepMC3::ReaderAscii reader(arguments[1]);
  long count = 0, particles = 0, lastNumber = -1;
  double crossSection = 0;
  for (HepMC3::GenEvent event; reader.read_event(event) && !reader.failed(); count++) {
    particles += event.particles().size();
    lastNumber = event.event_number();
    crossSection = event.cross_section()->xsec();
  }
  std::cout << std::setprecision(17) << count << ' ' << particles << ' ' << lastNumber << ' ' << crossSection << '\n';
}
