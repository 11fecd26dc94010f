// Reads an event tree the way that analysis macros for the original Sartre do, and prints one line of JSON an event.
#include <TClonesArray.h>
#include <TFile.h>
#include <TLorentzVector.h>
#include <TTree.h>

struct EventRow {
  double t, Q2, x, s, y, W, xpom;
  int iEvent, pol, dmode;
};

void printComponents(const TLorentzVector &p) { printf("%.17g,%.17g,%.17g,%.17g", p.Px(), p.Py(), p.Pz(), p.E()); }

void dumpEvents(const char *path) {
  TFile file(path);
  auto tree = file.Get<TTree>("tree");
  EventRow row;
  tree->SetBranchAddress("event", &row);
  const char *vectorNames[] = {"eIn", "pIn", "vm", "eOut", "pOut", "gamma", "vmDaughter1", "vmDaughter2"};
  TLorentzVector *vectors[8] = {};
  for (int i = 0; i < 8; i++) tree->SetBranchAddress(vectorNames[i], &vectors[i]);
  const char *arrayNames[] = {"protons", "neutrons", "nuclearRemnants", "photons"};
  const int arrayCount = tree->GetBranch("protons") ? 4 : 0;
  TClonesArray *arrays[4] = {};
  for (int i = 0; i < arrayCount; i++) {
    if (i % 2) arrays[i] = new TClonesArray("TLorentzVector"); // macros do it both ways
    tree->SetBranchAddress(arrayNames[i], &arrays[i]);
  }

  for (Long64_t n = 0; n < tree->GetEntries(); n++) {
    tree->GetEntry(n);
    printf("{\"event\":[%.17g,%.17g,%.17g,%.17g,%.17g,%.17g,%.17g,%d,%d,%d]", row.t, row.Q2, row.x, row.s, row.y, row.W,
           row.xpom, row.iEvent, row.pol, row.dmode);
    for (int i = 0; i < 8; i++) {
      printf(",\"%s\":[", vectorNames[i]);
      printComponents(*vectors[i]);
      printf("]");
    }
    for (int i = 0; i < arrayCount; i++) {
      printf(",\"%s\":[", arrayNames[i]);
      for (int k = 0; k < arrays[i]->GetEntries(); k++) {
        auto p = static_cast<TLorentzVector *>(arrays[i]->At(k));
        printf("%s[%u,", k ? "," : "", p->GetUniqueID());
        printComponents(*p);
        printf("]");
      }
      printf("]");
    }
    printf("}\n");
  }
}
