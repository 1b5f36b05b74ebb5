#include "tests/support/files.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace quadrille::testing {

ScratchDirectory::ScratchDirectory() {
  std::string pattern = std::filesystem::temp_directory_path() / "quadrille-test-XXXXXX";
  if (::mkdtemp(pattern.data()) == nullptr) {
    throw std::runtime_error("cannot create " + pattern);
  }
  path_ = pattern;
}

ScratchDirectory::~ScratchDirectory() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchDirectory::write(std::string_view name, std::string_view content) {
  std::filesystem::path file = path_ / name;
  std::ofstream(file, std::ios::binary) << content;
  return file;
}

std::string read_file(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) {
    throw std::runtime_error("cannot read " + path.string());
  }
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

std::filesystem::path source_directory() {
  return QUADRILLE_SOURCE_DIR;
}

std::optional<std::filesystem::path> shared_path(std::string_view relative) {
  const char* chosen = std::getenv("QUADRILLE_SHARED");
  const std::filesystem::path root =
      chosen != nullptr ? chosen : source_directory().parent_path() / "shared";
  std::filesystem::path path = root / relative;
  if (std::filesystem::exists(path)) {
    return path;
  }
  if (std::getenv("CI") != nullptr) {
    throw std::runtime_error(path.string() + " must be present in CI");
  }
  return std::nullopt;
}

}  // namespace quadrille::testing
