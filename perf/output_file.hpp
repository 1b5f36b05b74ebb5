#pragma once

#include <fstream>
#include <string>
#include <string_view>

namespace quadrille::perf {

/// A file to write, or standard output for `-`. Every call throws IoError if it fails.
class OutputFile {
 public:
  explicit OutputFile(std::string name);

  /// Writes at once, without a buffer, so pieces should be large.
  void write(std::string_view text);

 private:
  void require_success(const std::ostream& stream) const;

  std::string name_;
  std::ofstream file_;
};

}  // namespace quadrille::perf
