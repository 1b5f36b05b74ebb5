#include "perf/output_file.hpp"

#include <cerrno>
#include <iostream>
#include <system_error>
#include <utility>

#include "quadrille/error.hpp"

namespace quadrille::perf {

OutputFile::OutputFile(std::string name) : name_(std::move(name)) {
  if (name_ != "-") {
    file_.open(name_, std::ios::binary);
    require_success(file_);
  }
}

void OutputFile::write(std::string_view text) {
  std::ostream& stream = file_.is_open() ? file_ : std::cout;
  require_success(stream << text << std::flush);
}

void OutputFile::require_success(const std::ostream& stream) const {
  if (!stream) {
    const std::string cause = std::generic_category().message(errno);
    throw IoError("cannot write " + (name_ == "-" ? "standard output" : name_) + ": " + cause);
  }
}

}  // namespace quadrille::perf
