#pragma once

#include "dictionary/dictionary_check.hpp"

namespace quadrille::proptables {

/// Checks that every statement has exactly one home, that the indexes hold exactly those
/// statements, that their terms are known, and that the layout's counts are right.
void check_statements(storage::StoreCheck& check, const dictionary::KnownTerms& terms);

}  // namespace quadrille::proptables
