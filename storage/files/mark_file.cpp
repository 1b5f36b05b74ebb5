#include "storage/files/mark_file.hpp"

#include <fstream>

#include <fcntl.h>

#include "quadrille/error.hpp"

namespace quadrille::storage {

std::uint64_t read_mark(const std::filesystem::path& file) {
  std::uint64_t mark = 0;
  std::uint64_t complement = 0;
  std::ifstream(file) >> mark >> complement;
  return complement == ~mark ? mark : 0;
}

void MarkWriter::write(std::uint64_t mark) noexcept {
  const std::string text = std::to_string(mark) + ' ' + std::to_string(~mark) + '\n';
  try {
    if (!file_.is_open()) {
      file_ = FileDescriptor(path_, O_WRONLY | O_CREAT);
    }
    // In place, because some file systems sync a file that is truncated and written again.
    file_.rewind();
    file_.append(std::as_bytes(std::span(text)));
  } catch (const IoError&) {
    return;
  }
}

}  // namespace quadrille::storage
