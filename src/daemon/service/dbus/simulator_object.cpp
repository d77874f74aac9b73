// SPDX-License-Identifier: MIT

#include "Simulator1_adaptor.hpp"
#include "daemon/service/dbus/objects.hpp"
#include "daemon/service/running_keypad.hpp"
#include "tm163x/base/bus/adaptor.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/config/bus_names.hpp"
#include "tm163x/driver/sim/button.hpp"
#include "tm163x/driver/sim/chip.hpp"
#include <utility>

namespace tm163x {
namespace {

/// A display that reads no keys still has those of its board.
std::vector<key_info> keys_of(const display_config &settings)
{
	return settings.keypad ? settings.keypad->keys : list_keys(*settings.chip, *settings.board);
}

class simulator_object final : public bus_adaptor<org::tm163x::Simulator1_adaptor>,
			       public bus_object {
public:
	simulator_object(bus_connection &bus, event_loop &loop, display &target,
			 running_keypad *keypad)
		: bus_adaptor(bus, display_path(target.name())), keys_(keys_of(target.settings())),
		  display_(target), chip_(*target.wire().simulated()), keypad_(keypad),
		  give_up_(loop, [this] { answer_all(); })
	{
		if (keypad_)
			keypad_->on_reading = [this] { answer_those_seen(); };
	}

	~simulator_object() override { answer_all(); }

private:
	/// A call that waits until the daemon has read its key.
	struct key_change {
		unsigned key;
		bool down;
		deferred_reply<> reply;
	};

	void set_key(sdbus::Result<> &pending, std::uint8_t key, bool down)
	{
		const deferred_reply reply(pending);

		if (key >= keys_.size()) {
			reply.fail(error_invalid_args,
				   fmt::format("the key must be 0 to {}, not {}", keys_.size() - 1,
					       key));
			return;
		}

		// A chip that tells of one key at a time never shows a second.
		if (changes_.empty())
			give_up_.set(monotonic_now() + 1s +
				     2 * display_.settings().wire.poll.value_or(poll_rate{}).idle);
		if (keys_[key].source == key_source::chip)
			chip_.set_key(keys_[key].place, down);
		else
			display_.buttons().simulated(keys_[key].place).set_pressed(down);
		changes_.push_back({ key, down, reply });
		answer_those_seen();
	}

	bool is_seen_or_unreadable(const key_change &change) const
	{
		const bool is_cut_off =
			keys_[change.key].source == key_source::chip && display_.wire().offline();

		return !keypad_ || is_cut_off || keypad_->reads_down(change.key) == change.down;
	}

	void answer_those_seen()
	{
		for (key_change &change : std::exchange(changes_, {})) {
			if (is_seen_or_unreadable(change))
				change.reply.succeed();
			else
				changes_.push_back(std::move(change));
		}
	}

	void answer_all()
	{
		for (const key_change &change : std::exchange(changes_, {}))
			change.reply.succeed();
	}

	void PressKey(sdbus::Result<> &&pending, std::uint8_t key) override
	{
		set_key(pending, key, true);
	}
	void ReleaseKey(sdbus::Result<> &&pending, std::uint8_t key) override
	{
		set_key(pending, key, false);
	}
	void SetPlugged(const bool &plugged) override { chip_.set_plugged(plugged); }
	void Reset() override { chip_.reset(); }

	bytes Ram() override { return chip_.ram(); }
	std::uint8_t Control() override { return chip_.control(); }
	std::uint64_t Breaches() override { return chip_.breaches(); }

	const std::vector<key_info> keys_;
	display &display_;
	sim::chip &chip_;
	running_keypad *const keypad_;
	std::vector<key_change> changes_;
	timer give_up_;
};

} // namespace

std::unique_ptr<bus_object> export_simulator(bus_connection &bus, event_loop &loop, display &target,
					     running_keypad *keypad)
{
	return std::make_unique<simulator_object>(bus, loop, target, keypad);
}

} // namespace tm163x
