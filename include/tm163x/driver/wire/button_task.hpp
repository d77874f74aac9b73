// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Polls one display's push buttons on the wire thread.

#include <memory>
#include <vector>

#include "tm163x/driver/wire/key_poller.hpp"
#include "tm163x/driver/wire/lines.hpp"
#include "tm163x/driver/wire/wire_task.hpp"

namespace tm163x {

struct button_input {
	std::shared_ptr<input_line> line;
	bool is_active_high = false;
};

class button_task final : public wire_task {
public:
	/// There may be up to max_keys @p buttons. The task holds their lines while it lives.
	button_task(std::vector<button_input> buttons, poll_rate rate);

	/// For the main thread. A sample without keys means that the controller has gone.
	std::optional<key_sample> next_sample() noexcept { return poller_.next_sample(); }

	bool has_unsent_state() noexcept override { return false; }
	instant due() noexcept override { return poller_.due(); }
	bool serve(instant now) noexcept override;

private:
	std::optional<key_set> read_buttons() noexcept;

	const std::vector<button_input> buttons_;
	key_poller poller_;
};

} // namespace tm163x
