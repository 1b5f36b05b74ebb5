#include "parser/rdf/writers/output_buffer.hpp"

#include "parser/rdf/writers/drain.hpp"

namespace quadrille::syntax {

void OutputBuffer::finish() {
  write();
}

void OutputBuffer::write() {
  drain(text_, out_);
}

}  // namespace quadrille::syntax
