// Reads an event tree the way that analysis macros for the original Sartre do, and prints one line of JSON an event.
#include <TClonesArray.h>
#include <TFile.h>
#include <TLeaf.h>
#include <TLorentzVector.h>
#include <TTree.h>

#include <map>
#include <string>

struct EventRow {
  double t, Q2, x, s, y, W, xpom;
  int iEvent, pol, dmode;
};

void printComponents(const TLorentzVector &p) { printf("%.17g,%.17g,%.17g,%.17g", p.Px(), p.Py(), p.Pz(), p.E()); }

void printArray(const TClonesArray &array) {
  for (int k = 0; k < array.GetEntries(); k++) {
    auto p = static_cast<TLorentzVector *>(array.At(k));
    printf("%s[%d,", k ? "," : "", static_cast<int>(p->GetUniqueID()));
    printComponents(*p);
    printf("]");
  }
}

void dumpEvents(const char *path) {
  TFile file(path);
  auto tree = file.Get<TTree>("tree");
  EventRow row;
  tree->SetBranchAddress("event", &row);
  std::map<std::string, TLorentzVector *> vectors;
  std::map<std::string, TClonesArray *> arrays;
  for (auto branch : TRangeDynCast<TBranch>(tree->GetListOfBranches())) {
    const std::string name = branch->GetName(), className = branch->GetClassName();
    if (className == "TLorentzVector") tree->SetBranchAddress(name.c_str(), &vectors[name]);
    if (className != "TClonesArray") continue;
    if (arrays.size() % 2) arrays[name] = new TClonesArray("TLorentzVector"); // macros do it both ways
    tree->SetBranchAddress(name.c_str(), &arrays[name]);
  }

  for (Long64_t n = 0; n < tree->GetEntries(); n++) {
    tree->GetEntry(n);
    printf("{\"event\":[%.17g,%.17g,%.17g,%.17g,%.17g,%.17g,%.17g,%d,%d,%d]", row.t, row.Q2, row.x, row.s, row.y, row.W,
           row.xpom, row.iEvent, row.pol, row.dmode);
    for (auto branch : TRangeDynCast<TBranch>(tree->GetListOfBranches())) {
      const char *name = branch->GetName();
      if (std::string(name) == "event") continue;
      printf(",\"%s\":[", name);
      if (vectors.count(name)) printComponents(*vectors[name]);
      else if (arrays.count(name)) printArray(*arrays[name]);
      else {
        auto leaf = branch->GetLeaf(name);
        for (int k = 0; k < leaf->GetLen(); k++) printf("%s%.17g", k ? "," : "", leaf->GetValue(k));
      }
      printf("]");
    }
    printf("}\n");
  }
}
