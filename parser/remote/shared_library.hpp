#pragma once

#include <initializer_list>
#include <string>

namespace quadrille::remote {

/// A library that is loaded while the program runs, and never closed.
class SharedLibrary {
 public:
  /// Takes the first of these files that loads. Throws IoError, saying what needs it, if none does.
  SharedLibrary(std::initializer_list<const char*> files, const std::string& users);

  /// Throws IoError if it has no such function.
  template <typename Function>
  void find(Function& function, const char* name) const {
    function = reinterpret_cast<Function>(address_of(name));
  }

 private:
  [[nodiscard]] void* address_of(const char* name) const;

  std::string file_;
  void* handle_ = nullptr;
};

}  // namespace quadrille::remote
