#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace quadrille::testing {

/// A new, empty directory that is removed with its contents.
class ScratchDirectory {
 public:
  ScratchDirectory();
  ScratchDirectory(const ScratchDirectory&) = delete;
  ScratchDirectory& operator=(const ScratchDirectory&) = delete;
  ~ScratchDirectory();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(std::string_view name) const { return path_ / name; }

  /// Creates a file in the directory and returns its path.
  std::filesystem::path write(std::string_view name, std::string_view content);

 private:
  std::filesystem::path path_;
};

std::string read_file(const std::filesystem::path& path);

/// The root of the checkout.
std::filesystem::path source_directory();

/// A path in the external test material (the W3C suites and the BSBM sample), which lies in
/// `../shared` or in $QUADRILLE_SHARED. Nothing when it is absent, and the test then skips; with
/// $CI set its absence throws instead.
std::optional<std::filesystem::path> shared_path(std::string_view relative);

}  // namespace quadrille::testing
