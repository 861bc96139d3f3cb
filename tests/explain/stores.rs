//! The picture of the store, and the limits on it.

use substep::explain::store_picture::{StorePicture, StoreScene, StoreWindow};
use substep::explain::{Code, Look};
use substep::limits::{DRAWN_CELLS, DRAWN_HOLDERS, DRAWN_SLOTS, STORE_SEARCH_NODES};
use substep::semantics::{Settings, State};

/// The picture at the end of a run.
fn picture(source: &str) -> StorePicture {
    let settings = Settings::default();
    let program = settings.parse(source).unwrap();
    let mut state = State::start(&program, &settings);
    while state.step().is_ok() {}
    let code = Code::new(&state.term(), Look::default());
    let scene =
        StoreScene { program: &program.term, state: &state, code: &code, last: None, next: None };
    StorePicture::new(&scene, &StoreWindow::default())
}

#[test]
fn a_cycle_is_one_cell_that_links_to_itself() {
    let cells = picture("let _ = ref 0 in let rec ones = 1 :: ones in Some ones").cells;
    assert_eq!((cells.len(), &cells[0].slots[0].links[..]), (1, &[2][..]));
    let words = "loc2 is a recursive value. It holds 1 :: loc2. It is reached from Some loc2.";
    assert_eq!(cells[0].description(), words);
}

#[test]
fn each_limit_leaves_out_only_what_is_past_it() {
    for past in [0, 1] {
        let cells = picture(&format!("List.init {} ref", DRAWN_CELLS + past));
        assert_eq!((cells.cells.len(), cells.has_more), (DRAWN_CELLS, past == 1));
        let array = &picture(&format!("Array.make {} 0", DRAWN_SLOTS + past)).cells[0];
        assert_eq!((array.slots.len(), array.hidden), (DRAWN_SLOTS, [0, past]));
        let copies = format!("let r = ref 0 in List.init {} (fun _ -> r)", DRAWN_HOLDERS + past);
        let cell = &picture(&copies).cells[0];
        assert_eq!((cell.holders.len(), cell.more_holders), (DRAWN_HOLDERS, past));
    }
}

#[test]
fn a_cell_too_far_down_the_line_is_not_drawn() {
    for (length, drawn) in [(STORE_SEARCH_NODES / 4, 1), (2 * STORE_SEARCH_NODES, 0)] {
        let far = format!("List.rev (Some (ref 0) :: [{}])", "None; ".repeat(length));
        assert_eq!(picture(&far).cells.len(), drawn);
    }
}
