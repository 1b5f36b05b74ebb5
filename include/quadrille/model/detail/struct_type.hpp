#pragma once

#include <memory>
#include <typeinfo>

#include "quadrille/model/mapping.hpp"

// A Mapping without its C++ types, which keeps the work out of templates.
namespace quadrille::model::detail {

struct StructType;

/// A member of structs of one type. Whatever is `void*` is an object of just the type in question.
class Member {
 public:
  enum class Kind : std::uint8_t { value, embedded, reference };

  Kind kind = Kind::value;
  Cardinality cardinality = Cardinality::one;
  Term property;
  ValueFormat format;
  /// Of what it embeds or refers to.
  const StructType& (*target)() = nullptr;

  virtual ~Member() = default;

  [[nodiscard]] virtual std::size_t size(const void* owner) const = 0;
  /// Gives it so many items, as far as its cardinality allows. New ones are empty.
  virtual void resize(void* owner, std::size_t size) const = 0;
  /// For a value. Setting one returns false if it is out of the member's range.
  [[nodiscard]] virtual Scalar value(const void* owner, std::size_t index) const = 0;
  virtual bool set_value(void* owner, std::size_t index, Scalar&& value) const = 0;
  /// The struct that it embeds or refers to.
  [[nodiscard]] virtual void* object(const void* owner, std::size_t index) const = 0;
  virtual void refer(void* owner, std::size_t index, void* entity) const = 0;
  /// Whether it is the member that a pointer to member of this type names.
  [[nodiscard]] virtual bool is(const std::type_info& type, const void* pointer) const = 0;
};

using Members = std::vector<std::unique_ptr<const Member>>;
using Object = std::unique_ptr<void, void (*)(void*)>;

struct StructType {
  const std::type_info* type = nullptr;
  /// Those of its bases come first.
  Members members;
  Object (*make)() = nullptr;
  void (*assign)(void* target, const void* source) = nullptr;

  // Of an entity.
  Term rdf_class;
  /// The texts around the keys.
  std::vector<std::string> iri_pieces;
  Members keys;
  const StructType* base = nullptr;
  void* (*to_base)(void* object) = nullptr;
  std::vector<const StructType& (*)()> subclasses;
  /// The whole object and its type, if C++ can tell.
  std::pair<const void*, const std::type_info*> (*whole)(const void* object) = nullptr;
};

template <Mapped Struct>
const StructType& type_of();

template <typename Struct, typename Owner, typename Field>
class MemberOf final : public Member {
 public:
  using Item = typename FieldShape<Field>::Item;
  static_assert(std::derived_from<Struct, Owner>, "the member belongs to another struct");
  static_assert(
      ScalarType<Item> || (std::is_pointer_v<Item> ? Entity<std::remove_pointer_t<Item>>
                                                   : Mapped<Item> && !Entity<Item>),
      "a member holds scalars, embedded values that have a Mapping, or pointers to entities");
  static_assert(!std::same_as<Field, std::optional<Item>> || !std::is_pointer_v<Item>,
                "a pointer is optional by itself");

  explicit MemberOf(const MemberMapping<Owner, Field>& mapping) : pointer_(mapping.pointer) {
    cardinality = FieldShape<Field>::cardinality;
    property = Term::iri(std::string(mapping.property));
    format = mapping.format;
    if constexpr (!ScalarType<Item>) {
      kind = std::is_pointer_v<Item> ? Kind::reference : Kind::embedded;
      target = &type_of<std::remove_pointer_t<Item>>;
    }
  }

  [[nodiscard]] std::size_t size(const void* owner) const override {
    if constexpr (is_vector) {
      return field(owner).size();
    } else if constexpr (FieldShape<Field>::cardinality == Cardinality::optional) {
      return field(owner) ? 1 : 0;
    } else {
      return 1;
    }
  }

  void resize([[maybe_unused]] void* owner, [[maybe_unused]] std::size_t size) const override {
    if constexpr (is_vector) {
      field(owner).resize(size);
    } else if constexpr (std::is_pointer_v<Field>) {
      field(owner) = nullptr;
    } else if constexpr (!std::same_as<Field, Item>) {
      field(owner) = size > 0 ? Field(std::in_place) : Field();
    }
  }

  [[nodiscard]] Scalar value([[maybe_unused]] const void* owner,
                             [[maybe_unused]] std::size_t index) const override {
    if constexpr (ScalarType<Item>) {
      return to_scalar<Item>(item(owner, index));
    }
    return {};
  }

  bool set_value([[maybe_unused]] void* owner, [[maybe_unused]] std::size_t index,
                 [[maybe_unused]] Scalar&& value) const override {
    if constexpr (ScalarType<Item>) {
      if (std::optional<Item> narrow = from_scalar<Item>(std::move(value))) {
        item(owner, index) = std::move(*narrow);
        return true;
      }
    }
    return false;
  }

  [[nodiscard]] void* object([[maybe_unused]] const void* owner,
                             [[maybe_unused]] std::size_t index) const override {
    if constexpr (std::is_pointer_v<Item>) {
      return item(owner, index);
    } else if constexpr (!ScalarType<Item>) {
      return &item(owner, index);
    }
    return nullptr;
  }

  void refer([[maybe_unused]] void* owner, [[maybe_unused]] std::size_t index,
             [[maybe_unused]] void* entity) const override {
    if constexpr (std::is_pointer_v<Item>) {
      item(owner, index) = static_cast<Item>(entity);
    }
  }

  [[nodiscard]] bool is(const std::type_info& type, const void* pointer) const override {
    return type == typeid(pointer_) && *static_cast<Field Owner::*const*>(pointer) == pointer_;
  }

 private:
  static constexpr bool is_vector = FieldShape<Field>::cardinality == Cardinality::many;

  Field& field(const void* owner) const {
    return static_cast<Struct*>(const_cast<void*>(owner))->*pointer_;
  }

  decltype(auto) item(const void* owner, [[maybe_unused]] std::size_t index) const {
    if constexpr (is_vector) {
      return field(owner)[index];
    } else if constexpr (std::same_as<Field, Item>) {
      return field(owner);
    } else {
      return *field(owner);
    }
  }

  Field Owner::*pointer_;
};

template <Mapped Struct>
constexpr auto all_members() {
  if constexpr (HasBase<Struct>) {
    return std::tuple_cat(all_members<typename Mapping<Struct>::Base>(), Mapping<Struct>::members);
  } else {
    return Mapping<Struct>::members;
  }
}

template <Entity Struct>
constexpr auto template_of() {
  if constexpr (HasBase<Struct>) {
    return template_of<typename Mapping<Struct>::Base>();
  } else {
    return Mapping<Struct>::iri;
  }
}

/// Two members may share a property only if they have different languages.
template <Mapped Struct>
constexpr bool has_distinct_properties() {
  return std::apply(
      [](const auto&... members) {
        const auto rivals_of = [&](const auto& one) {
          const std::string_view language = one.format.language;
          return (0 + ... +
                  (one.property == members.property &&
                   (language.empty() || members.format.language.empty() ||
                    language == members.format.language)));
        };
        return (... && (rivals_of(members) == 1));
      },
      all_members<Struct>());
}

template <typename Struct, typename Owner, typename Field>
void add_member(const MemberMapping<Owner, Field>& mapping, Members& members) {
  members.push_back(std::make_unique<MemberOf<Struct, Owner, Field>>(mapping));
}

std::vector<std::string> pieces_of_template(std::string_view text);

template <Entity Struct>
void describe_entity(StructType& type) {
  using Own = Mapping<Struct>;
  static_assert(is_absolute_iri(Own::rdf_class), "a class is an absolute IRI");
  type.rdf_class = Term::iri(std::string(Own::rdf_class));
  type.iri_pieces = pieces_of_template(template_of<Struct>().text);
  std::apply(
      [&](auto... keys) {
        (add_member<Struct>(member(keys, "urn:quadrille:key"), type.keys), ...);
      },
      template_of<Struct>().keys);
  if constexpr (HasBase<Struct>) {
    using Base = typename Own::Base;
    static_assert(
        []<typename... Listed>(std::tuple<Listed...>*) {
          return (... || std::same_as<Listed, Struct>);
        }(static_cast<typename Mapping<Base>::Subclasses*>(nullptr)),
        "the base's mapping lists the struct among its Subclasses");
    type.base = &type_of<Base>();
    type.to_base = [](void* object) -> void* {
      return static_cast<Base*>(static_cast<Struct*>(object));
    };
  }
  if constexpr (requires { typename Own::Subclasses; }) {
    type.subclasses = []<typename... Listed>(std::tuple<Listed...>*) {
      static_assert((... && std::same_as<typename Mapping<Listed>::Base, Struct>),
                    "each subclass has the struct as its Base");
      return decltype(type.subclasses){&type_of<Listed>...};
    }(static_cast<typename Own::Subclasses*>(nullptr));
  }
  if constexpr (std::is_polymorphic_v<Struct>) {
    type.whole = [](const void* object) {
      const auto* own = static_cast<const Struct*>(object);
      return std::pair(dynamic_cast<const void*>(own), &typeid(*own));
    };
  }
}

template <Mapped Struct>
const StructType& type_of() {
  static_assert(has_distinct_properties<Struct>(), "two members have the same property");
  static const StructType described = [] {
    StructType type;
    type.type = &typeid(Struct);
    type.make = [] {
      return Object(new Struct(), [](void* object) {
        std::default_delete<Struct>()(static_cast<Struct*>(object));
      });
    };
    type.assign = [](void* target, const void* source) {
      *static_cast<Struct*>(target) = *static_cast<const Struct*>(source);
    };
    std::apply([&](const auto&... members) { (add_member<Struct>(members, type.members), ...); },
               all_members<Struct>());
    if constexpr (Entity<Struct>) {
      describe_entity<Struct>(type);
    }
    return type;
  }();
  return described;
}

/// Throws RequestError unless the keys give an IRI.
std::string iri_for(const StructType& type, const std::vector<Scalar>& keys);

/// An integer keeps its own type, as narrowing it would name another entity.
template <typename Declared, typename Key>
Scalar key_scalar(const Key& key) {
  if constexpr (kind_of<Declared> == ScalarKind::integer) {
    static_assert(std::integral<Key>, "the value of an integer key is an integer");
    return to_scalar(+key);
  } else {
    return to_scalar<Declared>(key);
  }
}

template <Entity Struct, typename... Keys>
std::string iri_of(const Keys&... keys) {
  return [&]<typename Owner, typename... Declared>(const IriTemplate<Owner, Declared...>&) {
    static_assert(sizeof...(Declared) == sizeof...(Keys), "there is one value for each key");
    return iri_for(type_of<Struct>(), {key_scalar<Declared>(keys)...});
  }(template_of<Struct>());
}

}  // namespace quadrille::model::detail
