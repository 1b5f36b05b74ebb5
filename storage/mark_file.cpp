#include "storage/mark_file.hpp"

#include <fstream>

#include <fcntl.h>

#include "quadrille/error.hpp"
#include "storage/file_descriptor.hpp"

namespace quadrille::storage {

std::uint64_t read_mark(const std::filesystem::path& file) {
  std::uint64_t mark = 0;
  std::uint64_t complement = 0;
  std::ifstream(file) >> mark >> complement;
  return complement == ~mark ? mark : 0;
}

void write_mark(const std::filesystem::path& file, std::uint64_t mark) noexcept {
  const std::string text = std::to_string(mark) + ' ' + std::to_string(~mark) + '\n';
  try {
    // In place, because some file systems sync a file that is truncated and written again.
    FileDescriptor(file, O_WRONLY | O_CREAT).append(std::as_bytes(std::span(text)));
  } catch (const IoError&) {
    return;
  }
}

}  // namespace quadrille::storage
