#include <algorithm>
#include <map>
#include <utility>

#include "extensions/search/vocabulary/terms.hpp"
#include "parser/rdf/source/stored_source.hpp"
#include "parser/rdfxml/reading/faults.hpp"
#include "parser/rdfxml/reading/xml_parser.hpp"
#include "quadrille/search.hpp"
#include "rdf/utf8.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::search {
namespace {

namespace xml = syntax::rdfxml;

/// Turns elements into tags over the document's text. Two empty elements with the same value in
/// `sID` and in `eID` are the ends of one tag, which is how XML can show an overlap.
class MarkupReader final : public xml::XmlHandler {
 public:
  explicit MarkupReader(Term value) : value_(std::move(value)) {}

  std::vector<Triple> read(const Input& input) && {
    const auto source = syntax::open_stored(input);
    xml::XmlParser parser([&](std::span<char> buffer) { return source->read(buffer); }, input.name,
                          *this);
    while (parser.parse_piece()) {
    }
    statements_.insert(statements_.begin(),
                       {{value_, terms().type, terms().value_class},
                        {value_, terms().value, Term::literal(std::move(text_))}});
    return std::move(statements_);
  }

 private:
  void declare_prefix(std::string_view prefix, std::string_view iri) override {
    declarations_.emplace_back(prefix.empty() ? "xmlns" : "xmlns:" + std::string(prefix), iri);
  }

  void start_element(const xml::XmlName& name,
                     std::span<const xml::XmlAttribute> attributes) override {
    require_outside_milestone();
    const auto id_in = [&](std::string_view marker) {
      const auto found =
          std::ranges::find(attributes, marker, [](auto& each) { return each.name.qualified(); });
      return found != attributes.end() ? std::optional(std::string(found->value)) : std::nullopt;
    };
    if (const std::optional<std::string> id = id_in("eID")) {
      end_milestone(name, *id, attributes.size());
      return;
    }
    const Term tag = start_tag(name.qualified());
    if (!name.namespace_iri.empty()) {
      statements_.push_back(
          {tag, terms().name_space, Term::literal(std::string(name.namespace_iri))});
    }
    for (const auto& [declaration, iri] : std::exchange(declarations_, {})) {
      add_attribute(tag, declaration, iri);
    }
    for (const xml::XmlAttribute& attribute : attributes) {
      if (attribute.name.qualified() != "sID") {
        add_attribute(tag, attribute.name.qualified(), attribute.value);
      }
    }
    const std::optional<std::string> id = id_in("sID");
    if (!id) {
      open_.push_back(tag);
      return;
    }
    statements_.push_back({tag, terms().milestone, Term::literal(*id)});
    is_in_milestone_ = true;
    if (!milestones_.try_emplace({name.qualified(), *id}, tag).second) {
      throw xml::DocumentFault("a tag with the sID " + xml::in_quotes(*id) + " is open already");
    }
  }

  void end_milestone(const xml::XmlName& name, const std::string& id, std::size_t attributes) {
    const auto started = milestones_.extract({name.qualified(), id});
    if (!started || attributes > 1) {
      throw xml::DocumentFault(
          "an element with an eID has no other attribute, and follows one of its name with that "
          "sID");
    }
    end_tag(started.mapped());
    declarations_.clear();
    is_in_milestone_ = true;
  }

  void end_element() override {
    if (std::exchange(is_in_milestone_, false)) {
      if (open_.empty()) {
        throw xml::DocumentFault("the root element cannot have an sID");
      }
      return;
    }
    end_tag(open_.back());
    open_.pop_back();
    if (open_.empty() && !milestones_.empty()) {
      throw xml::DocumentFault("the tag with the sID " +
                               xml::in_quotes(milestones_.begin()->first.second) + " has no eID");
    }
  }

  void text(std::string_view text) override {
    require_outside_milestone();
    text_ += text;
    characters_ += rdf::utf8::count_characters(text);
  }

  void comment(std::string_view text) override { add_aside("!--", text); }
  void instruction(std::string_view target, std::string_view data) override {
    add_aside("?" + std::string(target), data);
  }

  void require_outside_milestone() const {
    if (is_in_milestone_) {
      throw xml::DocumentFault("an element with an sID or an eID must be empty");
    }
  }

  Term start_tag(const std::string& name) {
    Term tag = value_.is_iri() ? Term::iri(value_.value() + "/tag" + std::to_string(++tags_))
                               : Term::blank_node();
    statements_.insert(statements_.end(), {{value_, terms().has_tag, tag},
                                           {tag, terms().type, terms().tag_class},
                                           {tag, terms().name, Term::literal(name)},
                                           {tag, terms().start, Term::literal(characters_)},
                                           {tag, terms().start_order, Term::literal(++events_)}});
    return tag;
  }

  void end_tag(const Term& tag) {
    statements_.push_back({tag, terms().end, Term::literal(characters_)});
    statements_.push_back({tag, terms().end_order, Term::literal(++events_)});
  }

  void add_attribute(const Term& tag, const std::string& name, std::string_view value) {
    const Term attribute = Term::blank_node();
    statements_.insert(statements_.end(),
                       {{tag, terms().attribute, attribute},
                        {attribute, terms().name, Term::literal(name)},
                        {attribute, terms().content, Term::literal(std::string(value))}});
    const bool is_link =
        name == "ref" || name == "href" || name == "target" || name.ends_with(":href");
    if (const Term target = Term::iri(std::string(value)); is_link && !rdf::why_malformed(target)) {
      statements_.push_back({tag, terms().links_to, target});
    }
  }

  /// A comment or a processing instruction is a tag that covers nothing.
  void add_aside(const std::string& name, std::string_view content) {
    const Term tag = start_tag(name);
    statements_.push_back({tag, terms().content, Term::literal(std::string(content))});
    end_tag(tag);
  }

  Term value_;
  std::vector<Triple> statements_;
  std::string text_;
  std::uint64_t characters_ = 0;
  std::uint64_t tags_ = 0;
  std::uint64_t events_ = 0;
  std::vector<std::pair<std::string, std::string>> declarations_;
  std::vector<Term> open_;
  std::map<std::pair<std::string, std::string>, Term> milestones_;  // By name and id.
  bool is_in_milestone_ = false;
};

}  // namespace

std::vector<Triple> read_markup(const Input& xml, const Term& value) {
  return MarkupReader(value).read(xml);
}

}  // namespace quadrille::search
