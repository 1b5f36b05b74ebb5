#include "perf/harness/new_product.hpp"

#include <fmt/core.h>

#include "datasets/text_source.hpp"
#include "datasets/vocabulary.hpp"

namespace quadrille::perf {
namespace {

using datasets::bsbm;
using datasets::dc;
using datasets::Name;
using datasets::rev;
using datasets::xsd;

std::string full_iri(const Name& name) {
  return fmt::format("<{}{}>", name.space.iri, name.local);
}

std::string typed_text(std::string_view text, const Name& datatype) {
  return fmt::format("\"{}\"^^{}", text, full_iri(datatype));
}

class NewProduct {
 public:
  explicit NewProduct(Drawing& drawing) : drawing_(&drawing) {}

  std::string write() && {
    const std::string product = write_product();
    for (int offer = 0; offer < 20; ++offer) {
      write_offer(product);
    }
    for (int review = 0; review < 10; ++review) {
      write_review(product);
    }
    return std::move(triples_);
  }

 private:
  std::string write_product() {
    const std::string producer = drawing_->draw(ParameterKind::producer);
    begin({bsbm, "Product"}, producer);
    add({datasets::rdf, "type"}, drawing_->draw(ParameterKind::leaf_type));
    add({datasets::rdfs, "label"}, words({1, 3}));
    add({datasets::rdfs, "comment"}, words({50, 150}));
    add({bsbm, "producer"}, producer);
    for (const std::string digit : {"1", "2", "3"}) {
      add({bsbm, "productPropertyNumeric" + digit}, integer({1, 2000}));
      add({bsbm, "productPropertyTextual" + digit}, words({3, 15}));
    }
    for (int feature = 0; feature < 18; ++feature) {
      add({bsbm, "productFeature"}, drawing_->draw(ParameterKind::feature));
    }
    return subject_;
  }

  void write_offer(const std::string& product) {
    const std::string vendor = drawing_->draw(ParameterKind::vendor);
    const std::int64_t cents = drawing_->random().uniform({500, 1'000'000});
    begin({bsbm, "Offer"}, vendor);
    add({bsbm, "product"}, product);
    add({bsbm, "vendor"}, vendor);
    add({bsbm, "price"},
        typed_text(fmt::format("{}.{:02}", cents / 100, cents % 100), {bsbm, "USD"}));
    add({bsbm, "validFrom"}, midnight_in("2008-05"));
    add({bsbm, "validTo"}, midnight_in("2008-07"));
    add({bsbm, "deliveryDays"}, integer({1, 7}));
    add({bsbm, "offerWebpage"}, subject_.substr(0, subject_.size() - 1) + "/>");
  }

  void write_review(const std::string& product) {
    const std::string reviewer = drawing_->draw(ParameterKind::reviewer);
    begin({rev, "Review"}, reviewer);
    add({bsbm, "reviewFor"}, product);
    add({rev, "reviewer"}, reviewer);
    add({dc, "title"}, words({4, 15}));
    add({rev, "text"}, words({50, 200}) + "@en");
    add({bsbm, "reviewDate"}, midnight_in("2008-05"));
    for (const std::string_view rating : {"rating1", "rating2", "rating3", "rating4"}) {
      if (drawing_->random().chance(70)) {
        add({bsbm, rating}, integer({1, 10}));
      }
    }
  }

  void begin(const Name& rdf_class, const std::string& publisher) {
    subject_ = drawing_->draw(ParameterKind::fresh);
    add({datasets::rdf, "type"}, full_iri(rdf_class));
    add({dc, "publisher"}, publisher);
    add({dc, "date"}, typed_text("2008-06-19", {xsd, "date"}));
  }

  void add(const Name& predicate, const std::string& object) {
    triples_ += fmt::format("{} {} {} .\n", subject_, full_iri(predicate), object);
  }

  std::string words(datasets::Range count) {
    // It takes long to compose its dictionary.
    thread_local datasets::TextSource text;
    return fmt::format("\"{}\"", text.words(count, drawing_->random()));
  }

  std::string integer(datasets::Range range) {
    return typed_text(std::to_string(drawing_->random().uniform(range)), {xsd, "integer"});
  }

  std::string midnight_in(std::string_view month) {
    const std::int64_t day = drawing_->random().uniform({1, 28});
    return typed_text(fmt::format("{}-{:02}T00:00:00", month, day), {xsd, "dateTime"});
  }

  Drawing* drawing_;
  std::string subject_;
  std::string triples_;
};

}  // namespace

std::string new_product_triples(Drawing& drawing) {
  return NewProduct(drawing).write();
}

}  // namespace quadrille::perf
