#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <tuple>
#include <vector>

#include "quadrille/model/value.hpp"

// How plain structs are kept as statements. A mistake in a mapping does not compile: the compiler
// points at a call of `require` that says what is wrong. A mapping refers to its texts, so they
// must be static.
namespace quadrille::model {

/// Specialise it for a struct that can be copied and made without arguments:
///
///     template <>
///     struct quadrille::model::Mapping<Company> {
///       static constexpr std::string_view rdf_class = "http://example.org/Company";
///       static constexpr auto iri = iri_template("http://example.org/company/{}", &Company::id);
///       static constexpr std::tuple members{member(&Company::name, "http://example.org/name")};
///     };
///
/// That is an entity. A struct whose mapping has only `members` is an embedded value. An entity may
/// list `using Subclasses = std::tuple<...>`; each of those has `using Base = ...` and no `iri`.
template <typename Struct>
struct Mapping;

/// An entity or an embedded value.
template <typename Struct>
concept Mapped = requires { Mapping<Struct>::members; };
/// A subclass of an entity.
template <typename Struct>
concept HasBase = requires { typename Mapping<Struct>::Base; };
/// A struct whose objects have a class and an IRI.
template <typename Struct>
concept Entity = Mapped<Struct> && requires { Mapping<Struct>::rdf_class; } &&
                 (HasBase<Struct> || requires { Mapping<Struct>::iri; });

namespace detail {

constexpr void require(bool condition, const char* problem) {
  if (!condition) {
    throw RequestError(problem);
  }
}

/// Whether an IRI's template leaves the character as it is. The others are percent-encoded.
constexpr bool is_unreserved(char character) {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
         (character >= '0' && character <= '9') ||
         std::string_view("-._~").find(character) != std::string_view::npos ||
         static_cast<unsigned char>(character) > 127;
}

constexpr bool is_iri_text(std::string_view text) {
  return std::ranges::none_of(text, [](char character) {
    return static_cast<unsigned char>(character) <= ' ' ||
           std::string_view("<>\"{}|^`\\").find(character) != std::string_view::npos;
  });
}

constexpr bool is_absolute_iri(std::string_view text) {
  const std::size_t colon = text.find(':');
  return colon != 0 && colon < text.find_first_of("/?#") && is_iri_text(text);
}

enum class Cardinality : std::uint8_t { one, optional, many };

/// What a member's type holds, and how many.
template <typename Field>
struct FieldShape {
  using Item = Field;
  static constexpr Cardinality cardinality =
      std::is_pointer_v<Field> ? Cardinality::optional : Cardinality::one;
};
template <typename Value>
struct FieldShape<std::optional<Value>> {
  using Item = Value;
  static constexpr Cardinality cardinality = Cardinality::optional;
};
template <typename Value>
struct FieldShape<std::vector<Value>> {
  using Item = Value;
  static constexpr Cardinality cardinality = Cardinality::many;
};

}  // namespace detail

/// A member with its property. Its type is a ScalarType, an embedded value or a pointer to an
/// entity; or a std::vector of those, whose order is not kept; or a std::optional of the first two.
/// It comes from member(), and its fields are not for callers.
template <typename Owner, typename Field>
struct MemberMapping {
  using Item = typename detail::FieldShape<Field>::Item;

  Field Owner::*pointer;
  std::string_view property;
  detail::ValueFormat format = {};

  /// The member is written in this datatype, and read from no other. A member takes only one of
  /// these three calls.
  [[nodiscard]] constexpr MemberMapping datatype(std::string_view iri) const
    requires(std::is_arithmetic_v<Item> && !std::same_as<Item, bool>) ||
            std::same_as<Item, std::string>
  {
    detail::require(detail::is_absolute_iri(iri), "a datatype is an absolute IRI");
    return in_format({format.kind, iri});
  }
  /// The member is the text in this language. Those in others are left alone.
  [[nodiscard]] constexpr MemberMapping language(std::string_view tag) const
    requires std::same_as<Item, std::string>
  {
    detail::require(!tag.empty() && std::ranges::all_of(tag, detail::is_unreserved),
                    "that is no language tag");
    return in_format({format.kind, {}, tag});
  }
  /// The member is an IRI, and not a literal.
  [[nodiscard]] constexpr MemberMapping as_iri() const
    requires std::same_as<Item, std::string>
  {
    return in_format({.kind = format.kind, .is_iri = true});
  }

 private:
  [[nodiscard]] constexpr MemberMapping in_format(detail::ValueFormat chosen) const {
    detail::require(format.datatype.empty() && format.language.empty() && !format.is_iri,
                    "a member has a datatype or a language or is an IRI, and only one of those");
    return {pointer, property, chosen};
  }
};

/// Maps a member to a property, which is an absolute IRI.
template <typename Owner, typename Field>
constexpr MemberMapping<Owner, Field> member(Field Owner::*pointer, std::string_view property) {
  using Item = typename detail::FieldShape<Field>::Item;
  detail::require(detail::is_absolute_iri(property), "a property is an absolute IRI");
  if constexpr (ScalarType<Item>) {
    return {pointer, property, {detail::kind_of<Item>}};
  } else {
    return {pointer, property};
  }
}

/// How keys give an IRI. It comes from iri_template(), and its fields are not for callers.
template <typename Owner, typename... Keys>
struct IriTemplate {
  std::string_view text;
  std::tuple<Keys Owner::*...> keys;
};

/// Each `{}` stands for a member, percent-encoded. A template that is only `{}` makes the member
/// the whole IRI.
template <typename Owner, typename... Keys>
  requires(((std::integral<Keys> && !std::same_as<Keys, bool>) ||
            std::same_as<Keys, std::string>) &&
           ...)
constexpr IriTemplate<Owner, Keys...> iri_template(std::string_view text, Keys Owner::*... keys) {
  std::size_t places = 0;
  for (std::string_view rest = text;; ++places) {
    const std::string_view piece = rest.substr(0, rest.find("{}"));
    detail::require(
        places > 0 ? detail::is_iri_text(piece) : text == "{}" || detail::is_absolute_iri(piece),
        "a template is an absolute IRI");
    if (piece.size() == rest.size()) {
      break;
    }
    detail::require(places == 0 || !std::ranges::all_of(piece, detail::is_unreserved),
                    "two keys are set apart by a character such as /");
    rest.remove_prefix(piece.size() + 2);
  }
  detail::require(places == sizeof...(Keys), "a template has one {} for each key");
  return {text, {keys...}};
}

}  // namespace quadrille::model
