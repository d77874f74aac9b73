// SPDX-License-Identifier: MIT

#include "base/common_templates.hpp"

template class std::basic_string<char>;
template class std::vector<std::string>;
