#pragma once

#include "mdsforge/user/user_rtl.hpp"

namespace mdsforge {

/// "NAME=VALUE", or "NAME" with an empty value.
UserRtl::Setting setting_of(std::string_view text);

/// With what its file lists name in place of them. Throws InputError, with the place, on a word that may
/// change the design and is not understood.
UserRtl with_lists_read(UserRtl rtl);

}  // namespace mdsforge
