#include "parser/text/output_buffer.hpp"

#include <cerrno>
#include <ostream>
#include <system_error>

#include "quadrille/error.hpp"

namespace quadrille::syntax {

void drain(std::string& text, std::ostream& out) {
  // A stream reports failure by its state or by throwing, and keeps no cause but errno.
  errno = 0;
  try {
    if (out.write(text.data(), static_cast<std::streamsize>(text.size())).flush()) {
      text.clear();
      return;
    }
  } catch (const std::ios_base::failure&) {
    // Reported below.
  }
  const int cause = errno;
  throw IoError("cannot write the output" +
                (cause != 0 ? ": " + std::generic_category().message(cause) : ""));
}

}  // namespace quadrille::syntax
