#include "parser/results/row_document.hpp"

#include <utility>

#include "parser/text/output_buffer.hpp"

namespace quadrille::results {
namespace {

class RowDocumentWriter final : public SolutionWriter {
 public:
  RowDocumentWriter(std::ostream& stream, RowDocument document)
      : stream_(stream), buffer_(stream), document_(std::move(document)) {
    buffer_.text() += document_.head;
  }

  void write(RowView row) override {
    if (std::exchange(has_rows_, true)) {
      buffer_.text() += document_.between_rows;
    }
    document_.append_row(buffer_.text(), row);
    buffer_.write_if_full();
  }

  void finish() override {
    buffer_.text() += document_.tail;
    buffer_.finish();
  }

  [[nodiscard]] RowSpeller later_row_speller() const override {
    return [document = document_](std::string& out, RowView row) {
      out += document.between_rows;
      document.append_row(out, row);
    };
  }

  void write_spelled(std::string& rows) override {
    if (!buffer_.text().empty()) {
      buffer_.finish();
    }
    syntax::drain(rows, stream_);
  }

 private:
  std::ostream& stream_;
  syntax::OutputBuffer buffer_;
  RowDocument document_;
  bool has_rows_ = false;
};

}  // namespace

std::unique_ptr<SolutionWriter> make_document_writer(std::ostream& out, RowDocument document) {
  return std::make_unique<RowDocumentWriter>(out, std::move(document));
}

}  // namespace quadrille::results
