#pragma once

#include <IGESControl_Controller.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Controller.hxx>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

namespace orbpack {

/// While it lives, OpenCASCADE's translators have these settings and print nothing. Both are
/// process-wide, so translations take turns. Readers and writers share more than that as they are
/// made and destroyed, so each must live within the life of one of these.
class Translator {
 public:
  explicit Translator(const std::vector<std::pair<const char*, const char*>>& settings)
      : printers_(Message::DefaultMessenger()->Printers()) {
    Message::DefaultMessenger()->ChangePrinters().Clear();
    STEPControl_Controller::Init();
    IGESControl_Controller::Init();
    for (const auto& [name, value] : settings) {
      saved_.emplace_back(name, Interface_Static::CVal(name));
      Interface_Static::SetCVal(name, value);
    }
  }
  Translator(const Translator&) = delete;
  Translator& operator=(const Translator&) = delete;
  ~Translator() {
    for (const auto& [name, value] : saved_) Interface_Static::SetCVal(name, value.c_str());
    Message::DefaultMessenger()->ChangePrinters() = printers_;
  }

 private:
  static inline std::mutex mutex_;
  std::scoped_lock<std::mutex> lock_{mutex_};
  NCollection_Sequence<Handle(Message_Printer)> printers_;
  std::vector<std::pair<const char*, std::string>> saved_;
};

}  // namespace orbpack
