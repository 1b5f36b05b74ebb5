find_package(ICU REQUIRED COMPONENTS uc i18n data)

quadrille_add_module(search FOLDERS vocabulary text dates standoff guard versions
                     USES quadrille::quadrille ICU::uc ICU::i18n fmt::fmt)
# Linking the library is enough to have its functions and to keep an index current.
target_link_options(quadrille_search INTERFACE LINKER:--undefined=quadrille_search_is_linked)
