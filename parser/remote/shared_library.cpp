#include "parser/remote/shared_library.hpp"

#include <dlfcn.h>

#include "quadrille/error.hpp"

namespace quadrille::remote {

SharedLibrary::SharedLibrary(std::initializer_list<const char*> files, const std::string& users) {
  for (const char* file : files) {
    if ((handle_ = dlopen(file, RTLD_LAZY | RTLD_LOCAL)) != nullptr) {
      file_ = file;
      return;
    }
  }
  throw IoError(users + " need " + *files.begin() + ", which cannot be loaded");
}

void* SharedLibrary::address_of(const char* name) const {
  void* address = dlsym(handle_, name);
  if (address == nullptr) {
    throw IoError("the installed " + file_ + " is too old: it has no " + name);
  }
  return address;
}

}  // namespace quadrille::remote
