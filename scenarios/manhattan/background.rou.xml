<?xml version="1.0" encoding="UTF-8"?>
<!-- Background traffic: Poisson flows along the whole of each avenue and cross street.
     exp(0.22) is 220 vehicles in 1,000 s on average. -->
<routes>
    <!-- 1,600 north-south -->
    <flow id="broadway_north" begin="0" end="1000" period="exp(0.22)" departLane="best" departSpeed="max">
        <route edges="broadway_133_134 broadway_134_135 broadway_135_136 broadway_136_137 broadway_137_138 broadway_138_139 broadway_139_140 broadway_140_141 broadway_141_142 broadway_142_143 broadway_143_144 broadway_144_145 broadway_145_146"/>
    </flow>
    <flow id="broadway_south" begin="0" end="1000" period="exp(0.22)" departLane="best" departSpeed="max">
        <route edges="broadway_146_145 broadway_145_144 broadway_144_143 broadway_143_142 broadway_142_141 broadway_141_140 broadway_140_139 broadway_139_138 broadway_138_137 broadway_137_136 broadway_136_135 broadway_135_134 broadway_134_133"/>
    </flow>
    <flow id="amsterdam_north" begin="0" end="1000" period="exp(0.29)" departLane="best" departSpeed="max">
        <route edges="amsterdam_133_134 amsterdam_134_135 amsterdam_135_136 amsterdam_136_138 amsterdam_138_139 amsterdam_139_140 amsterdam_140_141 amsterdam_141_142 amsterdam_142_143 amsterdam_143_144 amsterdam_144_145 amsterdam_145_146"/>
    </flow>
    <flow id="amsterdam_south" begin="0" end="1000" period="exp(0.29)" departLane="best" departSpeed="max">
        <route edges="amsterdam_146_145 amsterdam_145_144 amsterdam_144_143 amsterdam_143_142 amsterdam_142_141 amsterdam_141_140 amsterdam_140_139 amsterdam_139_138 amsterdam_138_136 amsterdam_136_135 amsterdam_135_134 amsterdam_134_133"/>
    </flow>
    <flow id="riverside_north" begin="0" end="1000" period="exp(0.19)" departLane="best" departSpeed="max">
        <route edges="riverside_135_136 riverside_136_137 riverside_137_139 riverside_139_140 riverside_140_141 riverside_141_142 riverside_142_143 riverside_143_144 riverside_144_145 riverside_145_146"/>
    </flow>
    <flow id="riverside_south" begin="0" end="1000" period="exp(0.19)" departLane="best" departSpeed="max">
        <route edges="riverside_146_145 riverside_145_144 riverside_144_143 riverside_143_142 riverside_142_141 riverside_141_140 riverside_140_139 riverside_139_137 riverside_137_136 riverside_136_135"/>
    </flow>
    <flow id="convent_north" begin="0" end="1000" period="exp(0.1)" departLane="best" departSpeed="max">
        <route edges="convent_133_135 convent_135_140 convent_140_141 convent_141_142 convent_142_143 convent_143_144 convent_144_145 convent_145_146"/>
    </flow>
    <flow id="convent_south" begin="0" end="1000" period="exp(0.1)" departLane="best" departSpeed="max">
        <route edges="convent_146_145 convent_145_144 convent_144_143 convent_143_142 convent_142_141 convent_141_140 convent_140_135 convent_135_133"/>
    </flow>
    <!-- 500 east-west, shared evenly by the 21 one-way stretches -->
    <flow id="w133_twelfth_to_convent" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w133_twelfth_broadway w133_broadway_amsterdam w133_amsterdam_convent"/>
    </flow>
    <flow id="w133_convent_to_twelfth" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w133_convent_amsterdam w133_amsterdam_broadway w133_broadway_twelfth"/>
    </flow>
    <flow id="w134_broadway_to_amsterdam" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w134_broadway_amsterdam"/>
    </flow>
    <flow id="w135_twelfth_to_convent" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w135_twelfth_riverside w135_riverside_broadway w135_broadway_amsterdam w135_amsterdam_convent"/>
    </flow>
    <flow id="w135_convent_to_twelfth" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w135_convent_amsterdam w135_amsterdam_broadway w135_broadway_riverside w135_riverside_twelfth"/>
    </flow>
    <flow id="w136_riverside_to_amsterdam" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w136_riverside_broadway w136_broadway_amsterdam"/>
    </flow>
    <flow id="w137_broadway_to_riverside" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w137_broadway_riverside"/>
    </flow>
    <flow id="w138_hamilton_to_twelfth" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w138_hamilton_broadway w138_broadway_twelfth"/>
    </flow>
    <flow id="w138_broadway_to_amsterdam" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w138_broadway_hamilton w138_hamilton_amsterdam"/>
    </flow>
    <flow id="w139_amsterdam_to_riverside" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w139_amsterdam_hamilton w139_hamilton_broadway w139_broadway_riverside"/>
    </flow>
    <flow id="w140_riverside_to_amsterdam" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w140_riverside_broadway w140_broadway_hamilton w140_hamilton_amsterdam"/>
    </flow>
    <flow id="w140_convent_to_amsterdam" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w140_convent_amsterdam"/>
    </flow>
    <flow id="w141_convent_to_riverside" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w141_convent_amsterdam w141_amsterdam_hamilton w141_hamilton_broadway w141_broadway_riverside"/>
    </flow>
    <flow id="w141_amsterdam_to_convent" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w141_amsterdam_convent"/>
    </flow>
    <flow id="w142_riverside_to_convent" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w142_riverside_broadway w142_broadway_hamilton w142_hamilton_amsterdam w142_amsterdam_convent"/>
    </flow>
    <flow id="w143_convent_to_riverside" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w143_convent_amsterdam w143_amsterdam_hamilton w143_hamilton_broadway w143_broadway_riverside"/>
    </flow>
    <flow id="w144_riverside_to_amsterdam" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w144_riverside_broadway w144_broadway_amsterdam"/>
    </flow>
    <flow id="w144_convent_to_amsterdam" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w144_convent_amsterdam"/>
    </flow>
    <flow id="w145_riverside_to_convent" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w145_riverside_broadway w145_broadway_amsterdam w145_amsterdam_convent"/>
    </flow>
    <flow id="w145_convent_to_riverside" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w145_convent_amsterdam w145_amsterdam_broadway w145_broadway_riverside"/>
    </flow>
    <flow id="w146_riverside_to_convent" begin="0" end="1000" period="exp(0.0238)" departLane="best" departSpeed="max">
        <route edges="w146_riverside_broadway w146_broadway_amsterdam w146_amsterdam_convent"/>
    </flow>
</routes>
