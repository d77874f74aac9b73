// SPDX-License-Identifier: MIT

#include "tm163x/base/common_templates.hpp"

template class std::basic_string<char>;
template class std::vector<std::string>;
