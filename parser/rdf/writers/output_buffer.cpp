#include "parser/rdf/writers/output_buffer.hpp"

#include <cerrno>
#include <ostream>
#include <system_error>

#include "quadrille/error.hpp"

namespace quadrille::syntax {
namespace {

// A stream reports failure by its state or by throwing, and keeps no cause but errno.
template <typename Operation>
void run_on_stream(std::ostream& out, Operation operation) {
  errno = 0;
  try {
    operation();
    if (out) {
      return;
    }
  } catch (const std::ios_base::failure&) {
    // Reported below.
  }
  const int cause = errno;
  throw IoError("cannot write the output" +
                (cause != 0 ? ": " + std::generic_category().message(cause) : ""));
}

}  // namespace

void OutputBuffer::finish() {
  write();
  run_on_stream(out_, [&] { out_.flush(); });
}

void OutputBuffer::write() {
  run_on_stream(out_,
                [&] { out_.write(text_.data(), static_cast<std::streamsize>(text_.size())); });
  text_.clear();
}

}  // namespace quadrille::syntax
