<?xml version="1.0" encoding="UTF-8"?>
<!-- The accident: a stopped car in each lane of southbound Broadway between 140th and 139th. -->
<routes>
    <route id="accident" edges="broadway_140_139"/>
    <vehicle id="accident_right" route="accident" depart="175" departLane="0" departSpeed="0" color="magenta">
        <stop lane="broadway_140_139_0" endPos="20" until="490"/>
    </vehicle>
    <vehicle id="accident_left" route="accident" depart="175" departLane="1" departSpeed="0" color="magenta">
        <stop lane="broadway_140_139_1" endPos="20" until="490"/>
    </vehicle>
</routes>
